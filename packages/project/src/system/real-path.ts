import { lstatSync, readlinkSync } from 'node:fs'
import path from 'node:path'
import type { EntryKind, FileSystem } from '@yref/core'
import { isSystemError, OUT_OF_REACH, unlessFailing } from './system-errors.js'

/** As many as Linux follows. */
const MOST_LINKS = 40

/** Where an absolute path leads, whether or not anything is there. A link that dangles is followed too. */
export async function realPath(fs: FileSystem, absolute: string): Promise<string> {
  const walk = walkLinks(absolute)
  let step = walk.next()
  while (!step.done) {
    const isLink = (await probeKind(fs, step.value)) === 'link'
    step = walk.next(isLink ? await fs.readLink(step.value) : undefined)
  }
  return step.value
}

/** The same on the disk itself, for a step that must not wait. The path may be relative. */
export function realPathSync(file: string): string {
  const walk = walkLinks(path.resolve(file))
  let step = walk.next()
  while (!step.done) {
    const name = step.value
    const stats = unlessFailing(OUT_OF_REACH, () => lstatSync(name, { throwIfNoEntry: false }))
    step = walk.next(stats?.isSymbolicLink() ? readlinkSync(name) : undefined)
  }
  return step.value
}

/** Yields each name on the way, and is told what it links to, if it is a link. */
function* walkLinks(absolute: string): Generator<string, string, string | undefined> {
  let real = path.parse(absolute).root
  let links = 0
  const pending = stackSegments(absolute.slice(real.length))
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    const next = path.join(real, name)
    const target = name === '..' || links >= MOST_LINKS ? undefined : yield next
    if (target === undefined) {
      real = next
      continue
    }
    const { root } = path.parse(target)
    if (root) real = path.resolve(real, root)
    pending.push(...stackSegments(target.slice(root.length)))
    links++
  }
  return real
}

/** A path with its folder made real. A link at its end is not followed, since it can move itself. */
export async function ownPath(fs: FileSystem, file: string): Promise<string> {
  const absolute = path.resolve(fs.cwd(), file)
  return path.join(await realPath(fs, path.dirname(absolute)), path.basename(absolute))
}

/** What a path names, without following a link at its end. What cannot be looked at is not there. */
export async function probeKind(fs: FileSystem, file: string): Promise<EntryKind | undefined> {
  try {
    return await fs.kind(file)
  } catch (error) {
    if (isSystemError(error, OUT_OF_REACH)) return undefined
    throw error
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
