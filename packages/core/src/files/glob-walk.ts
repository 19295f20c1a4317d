import type { Task } from '../run/task.js'
import type { FolderEntry } from './file-system.js'
import type { Segment } from './glob-syntax.js'
import { SegmentMatcher } from './segment-matcher.js'

/** The view of the file system that a glob's walk gets. */
export interface FolderView {
  /** A folder's entries. `visits` counts the paths that the walk has listed so far. */
  list(path: string, visits: number): Task<readonly FolderEntry[]>
  /** Whether a link is to be taken for a folder. */
  mayEnter(link: string): Task<boolean>
}

const ANY_NAME: Segment = { text: '*', parts: [{ kind: 'star' }] }

/** Takes the segments of one pattern in turn, from the folders reached so far to the next. */
export class GlobWalk {
  readonly #dot: boolean
  readonly #folders: FolderView
  readonly #listings = new Map<string, readonly FolderEntry[]>()

  constructor(dot: boolean, folders: FolderView) {
    this.#dot = dot
    this.#folders = folders
  }

  /** The paths beneath `top` that match and are not folders, though they may be links to some. */
  *files(top: string, written: readonly Segment[]): Task<string[]> {
    const segments = written.at(-1)?.text === '**' ? [...written, ANY_NAME] : written
    let paths = [top]
    for (const [at, segment] of segments.entries()) {
      if (segment.text !== '**')
        paths = yield* this.#step(paths, segment, at === segments.length - 1)
      else if (segments[at - 1]?.text !== '**') paths = yield* this.#withAllBeneath(paths)
    }
    return paths
  }

  *#step(folders: readonly string[], segment: Segment, isLast: boolean): Task<string[]> {
    const matcher = new SegmentMatcher(segment, this.#dot)
    const paths: string[] = []
    for (const folder of folders) {
      for (const entry of matcher.choose(yield* this.#list(folder))) {
        const isWanted = isLast ? entry.kind !== 'folder' : yield* this.#isFolder(folder, entry)
        if (isWanted) paths.push(join(folder, entry.name))
      }
    }
    return paths
  }

  /** What `**` matches: some folders, and all the folders beneath them. */
  *#withAllBeneath(tops: readonly string[]): Task<string[]> {
    const reached = new Set(tops)
    // A set's iterator reaches what is added meanwhile.
    for (const folder of reached) {
      for (const entry of yield* this.#list(folder)) {
        if (entry.kind === 'file' || (entry.name[0] === '.' && !this.#dot)) continue
        if (yield* this.#isFolder(folder, entry)) reached.add(join(folder, entry.name))
      }
    }
    return [...reached]
  }

  *#isFolder(folder: string, { name, kind }: FolderEntry): Task<boolean> {
    return kind === 'link' ? yield* this.#folders.mayEnter(join(folder, name)) : kind === 'folder'
  }

  *#list(folder: string): Task<readonly FolderEntry[]> {
    const entries =
      this.#listings.get(folder) ?? (yield* this.#folders.list(folder, this.#listings.size))
    this.#listings.set(folder, entries)
    return entries
  }
}

function join(folder: string, path: string): string {
  return folder && path ? `${folder}/${path}` : folder || path
}
