import { YrefError } from '../errors/error.js'
import { unreadable } from '../files/file-errors.js'
import { Glob } from '../files/glob.js'
import { matchPortably } from '../files/portable-matcher.js'
import { FILE_SYSTEM } from '../files/real-paths.js'
import { readSource, readText } from '../read/read-source.js'
import type { Source, SourceName } from '../read/source.js'
import { wait, type Task } from '../task.js'
import type { Load } from './load.js'
import type { ReadAhead } from './read-ahead.js'

/** Reads the files of one load, each once, through the sandbox. */
export class Sources {
  readonly #load: Load
  readonly #readAhead: ReadAhead | undefined
  #cached: Map<string, Source> | undefined
  readonly #sources = new Map<string, Source | YrefError>()
  readonly #texts = new Map<string, string>()

  constructor(load: Load, readAhead: ReadAhead | undefined) {
    this.#load = load
    this.#readAhead = readAhead
  }

  /** Takes files from a cache, and adds to it. */
  use(cached: Map<string, Source>): void {
    this.#cached = cached
  }

  /** Opens a path that is written in `holder`, and runs its hooks. */
  *open(written: string, holder: Source, from: string, secret: boolean): Task<Source> {
    const path = yield* this.#find(written, holder, from)
    const source = yield* this.read(path, written, secret || holder.secret)
    yield* this.#load.hooks.run(source)
    return source
  }

  /** Reads a real path that the sandbox has passed. */
  *read(path: string, written: string, secret: boolean): Task<Source> {
    this.#load.sandbox.log.files.add(path)
    let source = this.#sources.get(path) ?? this.#cached?.get(path)
    if (!source) {
      const bytes = yield* this.#bytes(path, written)
      try {
        source = readSource(this.#nameOf(path, secret), bytes, this.#load.settings)
        this.#cached?.set(path, source)
      } catch (error) {
        if (!(error instanceof YrefError)) throw error
        source = error
      }
    }
    this.#sources.set(path, source)
    if (!('documents' in source)) throw source
    if (secret) source.markSecret()
    return source
  }

  /** Lets given text stand in for the file at its path. */
  adopt(source: Source): void {
    this.#sources.set(source.path, source)
  }

  *readText(written: string, holder: Source, from: string): Task<string> {
    const path = yield* this.#find(written, holder, from)
    this.#load.sandbox.log.files.add(path)
    let text = this.#texts.get(path)
    if (text === undefined) {
      const bytes = yield* this.#bytes(path, written)
      text = readText(this.#nameOf(path, holder.secret), bytes, this.#load.settings.limits)
      this.#texts.set(path, text)
    }
    return text
  }

  *glob(pattern: string, from: string, dot: boolean): Task<{ matches: string[]; glob: Glob }> {
    const { sandbox, settings } = this.#load
    const glob = new Glob(sandbox, pattern, from)
    const found = yield* glob.expand(settings.fs.match ?? matchPortably, dot)
    this.#readAhead?.expect(
      found.filter(([, { kind }]) => kind === 'file').map(([, { path }]) => path),
    )
    return { matches: found.map(([path]) => path), glob }
  }

  *#find(written: string, holder: Source, from: string): Task<string> {
    const { sandbox, info } = this.#load
    const path = yield* sandbox.file(written, from, [holder.folder, info.folder])
    sandbox.log.addEdge(holder.path, path)
    return path
  }

  *#bytes(path: string, written: string): Task<Uint8Array> {
    const { access, settings } = this.#load
    try {
      const bytes =
        this.#readAhead?.read(path, this.#isRead) ?? access.read(path, settings.limits.fileBytes)
      return yield* wait(bytes, FILE_SYSTEM)
    } catch (cause) {
      throw unreadable(written, cause)
    }
  }

  readonly #isRead = (path: string): boolean =>
    this.#sources.has(path) || this.#texts.has(path) || this.#cached?.has(path) === true

  #nameOf(path: string, secret: boolean): SourceName {
    return { path, folder: this.#load.settings.paths.dirname(path), firstLine: 1, secret }
  }
}
