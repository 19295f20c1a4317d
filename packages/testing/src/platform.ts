export const isWindows = process.platform === 'win32'

/** Windows refuses these characters in a name, and drops a final dot or space. */
const NOT_ON_WINDOWS = /[<>:"|?*\\\p{Cc}]|[. ](?:\/|$)/u

/** Why this system's disk cannot hold files with these relative paths, if it cannot. */
export function whyUnwritable(paths: string[]) {
  const refused = isWindows && paths.find((path) => NOT_ON_WINDOWS.test(path))
  if (refused) return `Windows has no file name like ${JSON.stringify(refused)}`
  const folded = new Set(paths.map((path) => path.toLowerCase()))
  if (process.platform !== 'linux' && folded.size < paths.length)
    return 'the disk cannot hold names that differ only in letter case'
}

/** Text with the separators of its paths as `/`. Diagnostics spell a path as the system does. */
export const withSlashes = (text: string) => (isWindows ? text.replaceAll('\\', '/') : text)
