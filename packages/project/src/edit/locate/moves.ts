import path from 'node:path'
import { byCodePoint, YrefError, type EntryKind, type FileSystem } from '@yref/core'
import { relativeName } from '../../report/names.js'
import { isInside, ownPath, probeKind, probeRealKind } from '../../system/real-path.js'

/** One file, folder or link that moves. Its paths are absolute, and their folders are real. */
export interface Move {
  readonly from: string
  readonly to: string
  readonly kind: EntryKind
}

/** Where a path is after some moves. */
export function applyMoves(moves: readonly Move[], file: string): string {
  const move = moves.find(({ from }) => isInside(from, file))
  return move ? path.join(move.to, path.relative(move.from, file)) : file
}

/** Whether two paths differ only in case, so that on some disks they name one file. */
export function differInCase(a: string, b: string): boolean {
  return a !== b && a.toLowerCase() === b.toLowerCase()
}

/** The moves that were asked for, unless one cannot be made or would overwrite something. */
export async function checkMoves(
  fs: FileSystem,
  asked: readonly { from: string; to: string }[],
): Promise<Move[]> {
  const moves: Move[] = []
  for (const each of asked) {
    const from = await ownPath(fs, each.from)
    const to = await ownPath(fs, each.to)
    const old = `"${relativeName(from)}"`
    const next = `"${relativeName(to)}"`
    const kind = await probeKind(fs, from)
    if (!kind) throw new YrefError('file-not-found', `cannot find ${old}`)
    if (await isTaken(fs, from, to))
      throw new YrefError('file-exists', `${next} exists already`, {
        help: 'a move never overwrites; remove it first, or choose another name',
      })
    if (isInside(from, to) && !differInCase(from, to))
      throw new YrefError('bad-path', `cannot move ${old} into itself`)
    await requireFolderAbove(fs, to)
    const others = moves.flatMap((move) => [move.from, move.to])
    if (others.some((one) => [from, to].some((own) => isInside(one, own) || isInside(own, one))))
      throw new YrefError('bad-path', `the move of ${old} to ${next} overlaps another`)
    moves.push({ from, to, kind })
  }
  return moves
}

/** Refuses a path for a new file that something has already, or that no file can have. */
export async function requireFreePath(fs: FileSystem, file: string): Promise<void> {
  if (await probeKind(fs, file))
    throw new YrefError('file-exists', `"${relativeName(file)}" exists already`, {
      help: 'nothing is ever overwritten; remove it first, or choose another name',
    })
  await requireFolderAbove(fs, file)
}

async function requireFolderAbove(fs: FileSystem, file: string): Promise<void> {
  let folder = path.dirname(file)
  while (folder !== path.dirname(folder) && !(await probeKind(fs, folder)))
    folder = path.dirname(folder)
  if ((await probeRealKind(fs, folder)) !== 'folder')
    throw new YrefError('bad-path', `"${relativeName(folder)}" is not a folder`)
}

/**
 * Whether something else has the new name. Where names ignore case, a file answers to its new
 * spelling before it has it.
 */
async function isTaken(fs: FileSystem, from: string, to: string): Promise<boolean> {
  if (!(await probeKind(fs, to))) return false
  if (!differInCase(from, to)) return true
  return (await fs.list(path.dirname(to))).some(({ name }) => name === path.basename(to))
}

/** The files and links that a move takes along. */
export async function* listMovedFiles(
  fs: FileSystem,
  { from, kind }: Omit<Move, 'to'>,
): AsyncGenerator<string> {
  if (kind !== 'folder') yield from
  const entries = kind === 'folder' ? await fs.list(from) : []
  for (const entry of entries.toSorted((a, b) => byCodePoint(a.name, b.name)))
    yield* listMovedFiles(fs, { from: path.join(from, entry.name), kind: entry.kind })
}
