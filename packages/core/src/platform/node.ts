import path from 'node:path'

export { fileURLToPath } from 'node:url'
export { nodeFs } from '../files/node-fs.js'

/** A path as a person in the working directory would type it. */
export function shortPath(absolute: string): string {
  if (!path.isAbsolute(absolute)) return absolute
  const relative = path.relative(process.cwd(), absolute) || '.'
  return relative.startsWith(`..${path.sep}`.repeat(3)) ? absolute : relative
}
