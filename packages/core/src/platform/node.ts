import path from 'node:path'
import url from 'node:url'

/** @internal */
export { default as libraries } from './on-demand.cjs'

/** The path that a file URL names. */
export function fileURLToPath(fileUrl: string | URL): string {
  return url.fileURLToPath(fileUrl)
}

/** A path as a person in the working directory would type it, with `/` on every platform. */
export function shortPath(absolute: string): string {
  if (!path.isAbsolute(absolute)) return absolute
  const relative = path.relative(process.cwd(), absolute) || '.'
  const shorter = relative.startsWith(`..${path.sep}`.repeat(3)) ? absolute : relative
  return shorter.replaceAll(path.sep, '/')
}
