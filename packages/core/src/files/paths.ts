/** Path arithmetic. Node's `path`, `path.posix` and `path.win32` all fit. */
export interface Paths {
  /** The separator. */
  readonly sep: string
  /** The absolute, normalised path that `path` names from the absolute `folder`. */
  resolve(folder: string, path: string): string
  /** The way from one absolute path to another. */
  relative(from: string, to: string): string
  /** The folder that holds a path. A root is its own folder. */
  dirname(path: string): string
  /** A path's last segment. */
  basename(path: string): string
}

function splitPath(path: string): string[] {
  const segments: string[] = []
  for (const segment of path.split('/')) {
    if (segment === '..') segments.pop()
    else if (segment !== '' && segment !== '.') segments.push(segment)
  }
  return segments
}

/** POSIX paths, for where `node:path` is not to be had. */
export const posixPaths: Paths = {
  sep: '/',
  resolve: (folder, path) =>
    `/${splitPath(path.startsWith('/') ? path : `${folder}/${path}`).join('/')}`,
  dirname: (path) => path.slice(0, path.lastIndexOf('/')) || '/',
  basename: (path) => path.slice(path.lastIndexOf('/') + 1),
  relative(from, to) {
    const [start, end] = [splitPath(from), splitPath(to)]
    let shared = 0
    while (shared < start.length && start[shared] === end[shared]) shared++
    return [...start.slice(shared).fill('..'), ...end.slice(shared)].join('/')
  },
}

/** Whether `path` is `folder` or lies in it, by whole segments. Both are normalised. */
export function contains(paths: Paths, folder: string, path: string): boolean {
  const prefix = folder.endsWith(paths.sep) ? folder : folder + paths.sep
  if (path === folder || path.startsWith(prefix)) return true
  // Windows spells one drive as `c:` and as `C:`, and only its own rules can tell.
  return paths.sep === '\\' && !/^(?:\.\.(?:\\|$)|\\|[a-z]:)/i.test(paths.relative(folder, path))
}

/** Whether a path is absolute on any platform, so that a document means the same on all. */
export function isAbsolute(path: string): boolean {
  return /^(?:[/\\]|[a-z]:[/\\])/i.test(path)
}
