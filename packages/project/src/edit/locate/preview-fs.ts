import path from 'node:path'
import type { Awaitable, FileSystem, FolderEntry } from '@yref/core'
import { isInside } from '../../system/real-path.js'
import type { FileChange } from '../text/splice.js'
import { applyMoves, type Move } from './moves.js'

/** The files as they would be after some moves and changes. It is sync if `fs` is. */
export function previewFs(
  fs: FileSystem,
  moves: readonly Move[],
  changes: readonly FileChange[] = [],
): FileSystem {
  const contents = new Map(changes.map(({ path, after }) => [path, after]))
  const made = new Set(changes.flatMap(({ path, before }) => (before ? [] : path)))
  const back = moves.map(({ from, to, kind }) => ({ from: to, to: from, kind }))
  const origin = (file: string): string => applyMoves(back, file)
  // On Windows, a new name that differs only in case counts as inside the old one.
  const isGone = (file: string): boolean =>
    moves.some(
      ({ from, to }) => isInside(from, file) && !(file + path.sep).startsWith(to + path.sep),
    )
  const arrivalsByFolder = indexArrivals([
    ...moves,
    ...changes.flatMap(({ path, before }) => (before ? [] : { to: path, kind: 'file' as const })),
  ])
  const listArrivals = (folder: string): FolderEntry[] => arrivalsByFolder.get(folder) ?? []

  return {
    ...fs,
    async: undefined,
    cwd: () => fs.cwd(),
    kind(file) {
      if (isGone(file)) return undefined
      if (made.has(file)) return 'file'
      return listArrivals(file).length > 0 ? 'folder' : fs.kind(origin(file))
    },
    readLink: (file) => fs.readLink(origin(file)),
    read: (file, most) => contents.get(origin(file)) ?? fs.read(origin(file), most),
    list(folder) {
      const arrivals = listArrivals(folder)
      const listing =
        arrivals.length === 0
          ? fs.list(origin(folder))
          : andThen(fs.kind(folder), (kind) => (kind ? fs.list(folder) : []))
      return andThen(listing, (entries) => {
        const staying = entries.filter(({ name }) => !isGone(path.join(folder, name)))
        return [...new Map([...staying, ...arrivals].map((each) => [each.name, each])).values()]
      })
    },
  }
}

/** What each folder above some new paths gains by them. */
function indexArrivals(arrivals: readonly Omit<Move, 'from'>[]): Map<string, FolderEntry[]> {
  const byFolder = new Map<string, FolderEntry[]>()
  for (const { to, kind } of arrivals)
    for (let each = to; each !== path.dirname(each); each = path.dirname(each)) {
      const entries = byFolder.get(path.dirname(each)) ?? []
      byFolder.set(path.dirname(each), entries)
      entries.push({ name: path.basename(each), kind: each === to ? kind : 'folder' })
    }
  return byFolder
}

function andThen<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return isPromise(value) ? Promise.resolve(value).then(next) : next(value)
}

function isPromise<T>(value: Awaitable<T>): value is PromiseLike<T> {
  return typeof value === 'object' && value !== null && 'then' in value
}
