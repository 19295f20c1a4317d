import path from 'node:path'

/** A path from a folder, by default the working directory, with `/` on every platform. */
export function relativeName(absolute: string, from = process.cwd()): string {
  if (!path.isAbsolute(absolute)) return absolute
  return path.relative(from, absolute).replaceAll(path.sep, '/') || '.'
}

/** Text that is safe on one line of a terminal: as it is, or else as a JSON string. */
export function oneLine(text: string): string {
  const unsafe = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu
  if (text.search(unsafe) < 0 && !text.startsWith('"')) return text
  return JSON.stringify(text).replace(
    unsafe,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
