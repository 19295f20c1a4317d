import path from 'node:path'
import type { FileSystem } from '@yref/core'
import { PROJECT_FILE } from '@yref/project'
import {
  ENTRY_KEYS,
  isInside,
  isSystemError,
  realPathSync,
  listYamlFiles,
} from '@yref/project/internal'
import { pacer } from './pace.js'

const TAG_OR_DIRECTIVE = /(?<=^|[\s[{,])![^\s,[\]{}!'"][^\s,[\]{}]*|^#!\w+/gm
const ENTRY_KEY = new RegExp(`(?<=^["']?)(?:${ENTRY_KEYS.join('|')})(?=["']? *:)`, 'gm')
/** A comment, also a Go template's, or a quoted text. `#!` at the margin is a directive. */
const MENTION =
  /\{\{-?\s*\/\*[^]*?(?:\*\/|$(?![^]))|(?:^#(?!!)|(?<=[ \t])#).*|(?<=^|[\s[{,])(?:"[^"\n]*"|'[^'\n]*')/gm
const LARGEST = 2 ** 24
/** The rest of a larger folder waits for the scan. */
const MOST_NEIGHBOURS = 200

/** The files of a folder that may be entries: those with anything like a tag, a directive or a format's key in them. */
export class Candidates {
  /** The tags and directives that each seems to have, by its real path. */
  readonly files = new Map<string, ReadonlySet<string>>()
  readonly projectFiles = new Set<string>()
  readonly #fs: FileSystem
  readonly #root: string
  isClosed = false

  constructor(fs: FileSystem, root: string) {
    this.#fs = fs
    this.#root = root
  }

  /** Looks at all that git does not ignore, or at one file or folder of it, without holding up other work. */
  async scan(within = this.#root): Promise<void> {
    const pause = pacer()
    const gone = new Set([...this.files.keys()].filter((file) => isInside(within, file)))
    for await (const file of listYamlFiles(this.#root, { within })) {
      if (this.isClosed) return
      await this.look(file)
      gone.delete(file)
      await pause()
    }
    for (const file of gone) await this.look(file)
  }

  /** Looks where a file's entry most likely is: beside it, and in the folders above. */
  async lookAbove(file: string): Promise<void> {
    for (
      let folder = path.dirname(file);
      isInside(this.#root, folder);
      folder = path.dirname(folder)
    ) {
      let count = 0
      for await (const each of listYamlFiles(this.#root, { within: folder, isShallow: true })) {
        if (++count > MOST_NEIGHBOURS) break
        await this.look(each)
      }
      if (folder === this.#root) break
    }
  }

  async look(file: string): Promise<void> {
    if (path.basename(file) === PROJECT_FILE) return void this.projectFiles.add(file)
    let real = file
    let words: string[] = []
    try {
      if ((await this.#fs.kind(file)) === 'link') real = realPathSync(file)
      if (!isInside(this.#root, real) || (await this.#fs.kind(real)) !== 'file')
        return void this.files.delete(file)
      const bytes = await this.#fs.read(real, LARGEST)
      // Without its zero bytes, UTF-16 has the same tags.
      const text = Buffer.from(bytes)
        .toString('latin1')
        .replaceAll('\0', '')
        .replace(/^[\x80-\xff]+/, '')
      const tags = text.includes('!') ? text.replace(MENTION, '').match(TAG_OR_DIRECTIVE) : null
      words = [...(tags ?? []), ...(text.match(ENTRY_KEY) ?? [])]
    } catch (error) {
      // A file that cannot be read is no entry.
      if (!isSystemError(error)) throw error
    }
    if (words.length > 0) this.files.set(real, new Set(words))
    else this.files.delete(real)
  }
}
