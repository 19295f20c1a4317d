import {
  createLoader,
  type FileSystem,
  type Input,
  type Limits,
  type Loader as Engine,
  type LoaderOptions,
  type LoadOptions,
  type Resolution,
} from '@yref/core'
import { likeYamlplus } from '../plugin.js'
import { xrefTag } from '../tag.js'
import { earlierAnchors } from './earlier-anchors.js'
import { splitStream, splitText, type DecoderInput } from './pieces.js'
import { RegisteredFiles } from './registered-files.js'
import { resumable, type Attempt } from './resumable.js'

/** What the decoded value must look like. */
export type DecodeOptions<T = unknown> = Pick<LoadOptions<T>, 'schema' | 'knownFields'>

/**
 * yamlplus's loader: `!xref` sees only the files that were registered, as they were then. Calls may
 * overlap, and no result shares an object with another.
 *
 * @example
 * ```ts
 * const loader = new Loader('config')
 * loader.registerRecursively('.')
 * loader.unmarshal('db: !xref "database.yaml#main"')
 * ```
 */
export class Loader {
  readonly #registry: RegisteredFiles
  readonly #options: LoaderOptions
  readonly #engine: Engine

  /**
   * @param root - The folder that paths are relative to, or a file system, whose working directory is then the root.
   * @param options - Loader options to put over those of the preset.
   */
  constructor(root: string | FileSystem, options: LoaderOptions = {}) {
    const [folder, fs] = typeof root === 'string' ? [root, options.fs] : ['.', root]
    const base = { ...options, fs, allow: [folder, ...(options.allow ?? [])] }
    this.#registry = new RegisteredFiles(folder, base)
    this.#options = likeYamlplus({ name: 'xref', tags: [xrefTag(this.#registry)] }, base)
    this.#engine = createLoader(this.#options)
  }

  /** The limits in force, with their defaults. */
  get limits(): Readonly<Limits> {
    return this.#engine.limits
  }

  /** Reads and parses one file, whatever its extension. */
  registerFile(path: string): void {
    this.#registry.addFile(path)
  }

  /** Registers the `.yaml` and `.yml` files directly in a folder, in any letter case. */
  registerDirectory(path: string): void {
    this.#registry.addFolder(path, '*')
  }

  /** Registers the `.yaml` and `.yml` files in a folder and in all the folders beneath it, or one such file. */
  registerRecursively(path: string): void {
    this.#registry.addFolder(path, '**/*')
  }

  /** Gives the value of the first document, or `null` if there is none. For the others, use `decoder`. */
  unmarshal<T = unknown>(input: string | Uint8Array, options: DecodeOptions<T> = {}): T {
    for (const piece of splitText(input, this.#engine.limits.fileBytes)) {
      for (const value of this.#engine.loadAllSync(piece, options)) return value
    }
    return this.#engine.loadSync({ text: '' }, options)
  }

  /**
   * Yields each document of a stream as soon as it is complete: at the next `---`, at a `...`, or
   * at the end. Memory grows only with the anchors, and the limits hold for each document. After a
   * bad document, `next()` goes on to the one that follows.
   */
  decoder<T = unknown>(
    input: DecoderInput,
    options: DecodeOptions<T> = {},
  ): AsyncGenerator<T, void> {
    return resumable(this.#attempts(input, options))
  }

  async *#attempts<T>(
    input: DecoderInput,
    options: DecodeOptions<T>,
  ): AsyncGenerator<Attempt<T>, void> {
    const { plugins = [], quirks } = this.#options
    const engine = quirks?.anchorsSpanDocuments
      ? createLoader({ ...this.#options, plugins: [earlierAnchors(), ...plugins] })
      : this.#engine
    const { fileBytes } = engine.limits
    for await (const piece of splitStream(input, fileBytes)) {
      yield* await engine.loadAll(piece, options).then(
        (values): Attempt<T>[] => values.map((value) => ({ value })),
        (error: unknown) => {
          // Such a piece may stop in mid-document, and the rest must not pass for another.
          if (piece.text.length > fileBytes) throw error
          return [{ error }]
        },
      )
    }
  }

  /** Resolves every document of a file or a text to a tree, for `toYaml` and `toJson`. */
  resolve(input: Input): Resolution {
    return this.#engine.resolveSync(input)
  }
}
