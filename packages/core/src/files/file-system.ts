import type { Awaitable } from '../run/task.js'
import type { Paths } from './paths.js'

/** What a path names, without following a link. `other` is a pipe, a socket or a device. */
export type EntryKind = 'file' | 'folder' | 'link' | 'other'

/** One name in a folder. */
export interface FolderEntry {
  /** The name, without its folder. */
  readonly name: string
  /** What it names. */
  readonly kind: EntryKind
}

/**
 * The four ways in which yref looks at files. Paths are absolute and lead through no link, since
 * the engine follows links itself. A method that returns a promise works in async loads only.
 */
export interface FileAccess {
  /** What the path names, or `undefined` if nothing. */
  kind(path: string): Awaitable<EntryKind | undefined>
  /** A link's target, as it is written. */
  readLink(path: string): Awaitable<string>
  /** A folder's entries, in any order. */
  list(path: string): Awaitable<readonly FolderEntry[]>
  /** A file's bytes. It may stop as soon as it has more than `maxBytes`. */
  read(path: string, maxBytes: number): Awaitable<Uint8Array>
}

/** Where files come from. The sandbox sits on top, so an implementation needs no checks. */
export interface FileSystem extends FileAccess {
  /** The absolute folder that relative inputs start from. */
  cwd(): string
  /** How paths are spelled. The default is POSIX. */
  readonly paths?: Paths
  /** What async loads use instead of this object's own four methods. */
  readonly async?: FileAccess
}
