import * as braces from 'brace-expansion'
import * as levenshtein from 'fastest-levenshtein'
import * as yaml from 'yaml'

/** @internal The libraries that Node loads on first use. A bundle for a browser has them already. */
export const libraries = {
  yaml: () => yaml,
  braces: () => braces,
  levenshtein: () => levenshtein,
}

/** The path that a file URL names. */
export function fileURLToPath(url: string | URL): string {
  return decodeURIComponent(new URL(url).pathname)
}

/** Without a working directory, a path is shown whole. */
export function shortPath(absolute: string): string {
  return absolute
}
