import path from 'node:path'
import type { Awaitable, FileSystem, FolderEntry } from '@yref/core'
import { isInside } from '../disk/real-path.js'
import { applyMoves, type Move } from './relocation.js'
import type { FileChange } from './splice.js'

/** The files as they would be after some moves and changes. It is sync if `fs` is. */
export function previewFs(
  fs: FileSystem,
  moves: readonly Move[],
  changes: readonly FileChange[] = [],
): FileSystem {
  const contents = new Map(changes.map(({ path, after }) => [path, after]))
  const back = moves.map(({ from, to, kind }) => ({ from: to, to: from, kind }))
  const origin = (file: string): string => applyMoves(back, file)
  const isGone = (file: string): boolean => moves.some(({ from }) => isInside(from, file))
  const listArrivals = (folder: string): FolderEntry[] =>
    moves
      .filter(({ to }) => to !== folder && isInside(folder, to))
      .map(({ to, kind }) => {
        const [name = '', deeper] = path.relative(folder, to).split(path.sep)
        return { name, kind: deeper === undefined ? kind : 'folder' }
      })

  return {
    ...fs,
    async: undefined,
    cwd: () => fs.cwd(),
    kind(file) {
      if (isGone(file)) return undefined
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

function andThen<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return isPromise(value) ? Promise.resolve(value).then(next) : next(value)
}

function isPromise<T>(value: Awaitable<T>): value is PromiseLike<T> {
  return typeof value === 'object' && value !== null && 'then' in value
}
