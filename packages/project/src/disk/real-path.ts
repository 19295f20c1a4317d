import path from 'node:path'
import type { EntryKind, FileSystem } from '@yref/core'

/** As many as Linux follows. */
const MOST_LINKS = 40

/** Where an absolute path leads, whether or not anything is there. A link that dangles is followed too. */
export async function realPath(fs: FileSystem, absolute: string): Promise<string> {
  let real = path.parse(absolute).root
  const pending = stackSegments(absolute.slice(real.length))
  for (let links = 0, name = pending.pop(); name !== undefined; name = pending.pop()) {
    const next = path.join(real, name)
    if (name === '..' || links >= MOST_LINKS || (await probeKind(fs, next)) !== 'link') real = next
    else {
      const target = await fs.readLink(next)
      const { root } = path.parse(target)
      if (root) real = path.resolve(real, root)
      pending.push(...stackSegments(target.slice(root.length)))
      links++
    }
  }
  return real
}

/** What a path names, without following a link at its end. What cannot be looked at is not there. */
export async function probeKind(fs: FileSystem, file: string): Promise<EntryKind | undefined> {
  try {
    return await fs.kind(file)
  } catch {
    return undefined
  }
}

/** What a path leads to. */
export async function probeRealKind(fs: FileSystem, file: string): Promise<EntryKind | undefined> {
  return probeKind(fs, await realPath(fs, file))
}

/** Whether a path is a folder or lies in it. Both are absolute. */
export function isInside(folder: string, file: string): boolean {
  const way = path.relative(folder, file)
  return way !== '..' && !way.startsWith(`..${path.sep}`) && !path.isAbsolute(way)
}

/** A folder and those above it, up to a repository's root or else the top. */
export async function* foldersUpFrom(fs: FileSystem, start: string): AsyncGenerator<string> {
  for (let folder = start; ; folder = path.dirname(folder)) {
    yield folder
    if (folder === path.dirname(folder) || (await probeKind(fs, path.join(folder, '.git')))) return
  }
}

/** The top of the git work tree that a folder lies in, if it lies in one. */
export async function findRepository(fs: FileSystem, start: string): Promise<string | undefined> {
  for await (const folder of foldersUpFrom(fs, start))
    if (await probeKind(fs, path.join(folder, '.git'))) return folder
  return undefined
}

/** The segments of a path, the last one first. */
function stackSegments(relative: string): string[] {
  return relative.split(path.sep === '/' ? '/' : /[/\\]/).reverse()
}
