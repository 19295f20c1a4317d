import { YrefError } from '@yref/core'
import { startGit, type Checkout, type GitProcess } from '../disk/git.js'

/** A tree or a blob. */
export interface GitObject {
  readonly id: string
  readonly bytes: Buffer
}

/** One name in a tree. */
export interface TreeEntry {
  readonly kind: 'file' | 'folder' | 'link' | 'submodule'
  readonly id: string
}

const KINDS: Partial<Record<string, TreeEntry['kind']>> = {
  40000: 'folder',
  120000: 'link',
  160000: 'submodule',
}

/** Reads a repository's objects as they are asked for, all through one process. */
export class GitObjects {
  readonly #git: GitProcess
  readonly #chunks: AsyncIterator<Buffer, undefined>
  #unread: Buffer = Buffer.alloc(0)
  #queue: Promise<unknown> = Promise.resolve()

  private constructor(git: GitProcess) {
    this.#git = git
    this.#chunks = git.child.stdout[Symbol.asyncIterator]()
  }

  static async open(checkout: Checkout): Promise<GitObjects> {
    return new GitObjects(await startGit(checkout, ['cat-file', '--batch']))
  }

  /**
   * Reads an object. Its name goes in by stdin, so it cannot be taken for an option. It must be one
   * line.
   */
  read(name: string, maxBytes = Infinity): Promise<GitObject | undefined> {
    this.#git.child.stdin.write(`${name}\n`)
    const answer = this.#queue.then(() => this.#answer(maxBytes))
    this.#queue = answer.catch(() => undefined)
    return answer
  }

  async close(): Promise<void> {
    this.#git.child.stdin.end()
    await this.#queue
    this.#git.child.stdout.destroy()
    await this.#git.failure
  }

  async #answer(maxBytes: number): Promise<GitObject | undefined> {
    while (!this.#unread.includes('\n'))
      this.#unread = Buffer.concat([this.#unread, await this.#next()])
    const header = this.#take(this.#unread.indexOf('\n') + 1).toString()
    const [, id, size] = /^([\da-f]+) \w+ (\d+)\n$/.exec(header) ?? []
    if (id === undefined) return undefined
    const parts: Buffer[] = []
    // A line break follows the content.
    for (let length = 0; length <= Number(size);) {
      if (this.#unread.length === 0) this.#unread = await this.#next()
      const part = this.#take(Number(size) + 1 - length)
      if (length <= maxBytes) parts.push(part)
      length += part.length
    }
    return { id, bytes: Buffer.concat(parts).subarray(0, Number(size)) }
  }

  #take(most: number): Buffer {
    const taken = this.#unread.subarray(0, most)
    this.#unread = this.#unread.subarray(most)
    return taken
  }

  async #next(): Promise<Buffer> {
    const { value } = await this.#chunks.next()
    if (value) return value
    throw (await this.#git.failure) ?? new YrefError('git-failed', 'git stopped before it answered')
  }
}

/** A tree is a run of `MODE NAME\0ID`, where an id is as long as the tree's own. */
export function parseTree({ id, bytes }: GitObject): Map<string, TreeEntry> {
  const entries = new Map<string, TreeEntry>()
  for (let at = 0; at < bytes.length;) {
    const [space, zero] = [bytes.indexOf(' ', at), bytes.indexOf(0, at)]
    if (space < 0 || zero < space) throw new YrefError('git-failed', `git's tree ${id} is corrupt`)
    const kind = KINDS[Number(bytes.toString('latin1', at, space))] ?? 'file'
    at = zero + 1 + id.length / 2
    entries.set(bytes.toString('utf8', space + 1, zero), {
      kind,
      id: bytes.toString('hex', zero + 1, at),
    })
  }
  return entries
}
