import path from 'node:path'
import { YrefError, type EntryKind, type FileSystem } from '@yref/core'
import { IgnoredFiles } from '../disk/git-files.js'
import type { Checkout } from '../disk/git.js'
import { isInside, probeKind, realPath } from '../system/real-path.js'
import { relativeName } from '../report/names.js'
import { findOldSubmodule } from './checkout.js'
import { Conversions } from './conversions.js'
import { GitObjects, parseTree, type TreeEntry } from './git-objects.js'
import { withSparseFiles } from './sparse-files.js'

/** A repository or a submodule, opened. */
interface Repository {
  readonly checkout: Checkout
  /** The id of its top tree at the revision. */
  readonly tree: string
  readonly objects: GitObjects
  /** These two need a work tree, which a submodule that has moved lacks. */
  readonly ignored: IgnoredFiles | undefined
  readonly conversions: Conversions | undefined
}

/** What a path names at the revision. A folder that only leads to ignored files has no id. */
type Item = { kind: TreeEntry['kind']; id?: string; repository: Repository } | typeof ON_DISK

const ON_DISK = 'on disk'

/**
 * A work tree as it was at a revision, read folder by folder as it is needed. What git could not
 * have kept, because it lies outside or is ignored, comes from the disk.
 */
export class Revision {
  /** The real path of the work tree. */
  readonly root: string
  /** For async loads only. */
  readonly fs: FileSystem
  /** What kept git from answering. Those who only look for a file would take that for its absence. */
  readonly faults = new Set<YrefError>()
  /** The files that were read and are under a filter such as LFS, with that filter. */
  readonly filtered = new Map<string, { name: string; isActive: boolean }>()
  readonly #disk: FileSystem
  readonly #opened: GitObjects[] = []
  readonly #folders = new Map<string, Promise<Map<string, Item>>>()

  private constructor(disk: FileSystem, root: string) {
    this.root = root
    this.#disk = disk
    this.fs = {
      paths: disk.paths,
      cwd: () => disk.cwd(),
      kind: async (file) => this.#kind(file, await this.#find(file)),
      readLink: async (file) =>
        (await this.#readBlob(file))?.bytes.toString() ?? disk.readLink(file),
      read: (file, maxBytes) => this.#read(file, maxBytes),
      list: async (folder) => {
        const item = await this.#find(folder)
        if (item === ON_DISK) return disk.list(folder)
        const entries = [...(await this.#children(folder, item))].map(async ([name, child]) => ({
          name,
          kind: await this.#kind(path.join(folder, name), child),
        }))
        return (await Promise.all(entries)).flatMap(({ name, kind }) =>
          kind ? { name, kind } : [],
        )
      },
    }
  }

  /** Opens a revision of a work tree's repository. It must be closed. */
  static async open(disk: FileSystem, checkout: Checkout, rev: string): Promise<Revision> {
    const unknown = new YrefError('bad-revision', `git knows no revision "${rev}"`, {
      help: rev.includes('..')
        ? 'name one commit; for where a branch began, use --rev "$(git merge-base main HEAD)"'
        : 'name a commit, a branch or a tag that this clone has; a shallow one may need to fetch it',
    })
    if (rev === '' || /\p{Cc}/u.test(rev)) throw unknown
    const revision = new Revision(disk, checkout.folder)
    try {
      const folder = await revision.#top(checkout, rev, unknown)
      revision.#folders.set(revision.root, Promise.resolve(folder))
      return revision
    } catch (error) {
      await revision.close()
      throw error
    }
  }

  /** The work tree as git sees it today, if that is more than the disk has. */
  async openSparse(checkout: Checkout): Promise<FileSystem | undefined> {
    const [objects] = this.#opened
    return objects && withSparseFiles(this.#disk, checkout, objects)
  }

  /** Ends git's processes. */
  async close(): Promise<void> {
    await Promise.all(this.#opened.map((objects) => objects.close()))
  }

  async #top(checkout: Checkout, rev: string, unknown: YrefError): Promise<Map<string, Item>> {
    const objects = await GitObjects.open(checkout)
    this.#opened.push(objects)
    // In two steps, since `:/words` would take a suffix for more words.
    const named = await objects.read(rev, 0)
    const tree = named && (await objects.read(`${named.id}^{tree}`, 0))
    if (!tree) throw unknown
    const [ignored, conversions] = checkout.gitFolder
      ? []
      : await Promise.all([IgnoredFiles.ask(checkout), Conversions.ask(checkout, tree.id)])
    const repository = { checkout, tree: tree.id, objects, ignored, conversions }
    const items = await this.#list(checkout.folder, repository, tree.id)
    return items.set('.git', ON_DISK)
  }

  /**
   * What a path names at the revision. The root has no item: its names are in `#folders` from the
   * start.
   */
  async #find(file: string): Promise<Item | undefined> {
    const parent = path.dirname(file)
    if (!isInside(this.root, file)) return ON_DISK
    if (path.relative(this.root, file) === '') return undefined
    const above = await this.#find(parent)
    if (above === ON_DISK) return ON_DISK
    return (await this.#children(parent, above)).get(path.basename(file))
  }

  async #kind(file: string, item: Item | undefined): Promise<EntryKind | undefined> {
    if (item === ON_DISK) return this.#disk.kind(file)
    return item?.kind === 'submodule' || path.relative(this.root, file) === ''
      ? 'folder'
      : item?.kind
  }

  #children(
    folder: string,
    item: Exclude<Item, typeof ON_DISK> | undefined,
  ): Promise<Map<string, Item>> {
    let children = this.#folders.get(folder)
    if (item?.kind === 'submodule')
      children ??= this.#noted(this.#submodule(folder, item.id ?? '', item.repository))
    if (item?.kind === 'folder')
      children ??= this.#noted(this.#list(folder, item.repository, item.id))
    if (children) this.#folders.set(folder, children)
    return children ?? Promise.resolve(new Map<string, Item>())
  }

  async #list(folder: string, repository: Repository, id?: string): Promise<Map<string, Item>> {
    const items = new Map<string, Item>()
    for (const [name, isWhole] of repository.ignored?.listNames(folder) ?? [])
      items.set(name, isWhole ? ON_DISK : { kind: 'folder', repository })
    if (id === undefined) return items
    const tree = await repository.objects.read(id)
    if (!tree) throw notFetched(folder)
    for (const [name, entry] of parseTree(tree)) items.set(name, { ...entry, repository })
    return items
  }

  async #submodule(folder: string, commit: string, parent: Repository): Promise<Map<string, Item>> {
    const lacking = new YrefError(
      'git-failed',
      `the submodule "${relativeName(folder)}" is not here with its commit ${commit.slice(0, 12)}`,
      { help: 'check it out, and fetch that commit in it' },
    )
    if (await probeKind(this.#disk, path.join(folder, '.git')))
      return this.#top({ folder, ignoresEnvironment: true }, commit, lacking)
    // One that was never checked out is empty on both sides.
    const isFolder = (await probeKind(this.#disk, folder)) === 'folder'
    if (isFolder && (await this.#disk.list(folder)).length === 0) return new Map()
    const moved = await findOldSubmodule(parent.checkout, parent.tree, folder)
    if (moved?.gitFolder && (await probeKind(this.#disk, moved.gitFolder)))
      return this.#top(moved, commit, lacking)
    throw lacking
  }

  /** A file's content as a checkout of the revision would have it. */
  async #read(file: string, maxBytes: number): Promise<Uint8Array> {
    const blob = await this.#readBlob(file, maxBytes)
    if (!blob) return this.#disk.read(file, maxBytes)
    const { bytes, conversions } = blob
    const filter = conversions?.findFilter(file)
    if (filter) this.filtered.set(file, filter)
    // A link on the way may lead elsewhere today, so only the very same file is looked at.
    const isThere =
      (await probeKind(this.#disk, file)) === 'file' && (await realPath(this.#disk, file)) === file
    if (!conversions || !isThere) return bytes
    const today = Buffer.from(await this.#disk.read(file, maxBytes))
    // The blob is a pointer or a cipher, which only the filter's program could turn into the file.
    return filter?.isActive ? today : conversions.convert(file, bytes, today)
  }

  /** A file's content at the revision, or nothing for a file that comes from the disk. */
  async #readBlob(
    file: string,
    maxBytes?: number,
  ): Promise<{ bytes: Buffer; conversions: Conversions | undefined } | undefined> {
    const item = await this.#find(file)
    if (item === ON_DISK) return undefined
    if (item?.id === undefined || item.kind === 'folder' || item.kind === 'submodule')
      throw new YrefError('file-not-found', `cannot find "${relativeName(file)}"`)
    const blob = await this.#noted(item.repository.objects.read(item.id, maxBytes))
    if (!blob) throw notFetched(file)
    return { bytes: blob.bytes, conversions: item.repository.conversions }
  }

  #noted<T>(work: Promise<T>): Promise<T> {
    return work.catch((error: unknown) => {
      if (error instanceof YrefError) this.faults.add(error)
      throw error
    })
  }
}

function notFetched(file: string): YrefError {
  return new YrefError('git-failed', `this clone lacks the content of "${relativeName(file)}"`, {
    help: 'fetch the revision without a filter',
  })
}
