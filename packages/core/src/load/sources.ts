import { YrefError } from '../errors/error.js'
import { unreadable } from '../files/file-errors.js'
import { Glob } from '../files/glob.js'
import type { Mounted } from '../files/mounts.js'
import { isAbsolute } from '../files/paths.js'
import { matchPortably } from '../files/portable-matcher.js'
import { FILE_SYSTEM } from '../files/real-paths.js'
import { enter, extend, folderOf, type Trail } from '../files/trail.js'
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
  *open(written: string, holder: Source, from: string | undefined, secret: boolean): Task<Source> {
    const path = yield* this.#find(written, holder, yield* this.folder(holder, from))
    const trail = holder.trail && (yield* this.#trailTo(written, holder, from))
    const source = yield* this.read(this.#nameOf(path, secret || holder.secret, trail), written)
    yield* this.#load.hooks.run(source)
    return source
  }

  /** Reads a real path that the sandbox has passed. */
  *read(name: SourceName, written: string): Task<Source> {
    const { path, secret } = name
    const key = this.#keyOf(name)
    this.#load.sandbox.log.files.add(path)
    let source = this.#sources.get(key) ?? this.#cached?.get(key)
    if (!source) {
      const bytes = yield* this.#bytes(path, written)
      try {
        source = readSource(name, bytes, this.#load.settings)
        this.#cached?.set(key, source)
      } catch (error) {
        if (!(error instanceof YrefError)) throw error
        source = error
      }
    }
    this.#sources.set(key, source)
    if (!('documents' in source)) throw source
    if (secret) source.markSecret()
    return source
  }

  /** Lets given text stand in for the file at its path. */
  adopt(source: Source): void {
    this.#sources.set(this.#keyOf(source), source)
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
    const mount = sandbox.mounts.split(pattern)
    const glob = new Glob(sandbox, mount?.rest ?? pattern, mount?.folder ?? from)
    const found = yield* glob.expand(settings.fs.match ?? matchPortably, dot)
    this.#readAhead?.expect(
      found.filter(([, { kind }]) => kind === 'file').map(([, { path }]) => path),
    )
    return { matches: found.map(([path]) => (mount ? `${mount.prefix}/${path}` : path)), glob }
  }

  /** The real folder that a handler's `from` names. */
  *folder(holder: Source, from: string | undefined): Task<string> {
    if (from === undefined) return holder.folder
    const { sandbox } = this.#load
    const { folder = holder.folder, rest = from } = this.#mountOf(from) ?? {}
    const target = yield* sandbox.real.followFrom(folder, rest)
    for (const link of target.links) sandbox.log.links.add(link)
    for (const path of target.absent ?? []) sandbox.log.missing.add(path)
    return target.path
  }

  /** A folder that a handler got from the engine is real, even if it looks mounted. */
  #mountOf(from: string): Mounted | undefined {
    const { sandbox } = this.#load
    return sandbox.allows(from) ? undefined : sandbox.mounts.split(from)
  }

  *#trailTo(written: string, holder: Source, from = '.'): Task<Trail> {
    const { sandbox, home } = this.#load
    const { real, mounts } = sandbox
    const mount = mounts.split(written)
    if (mount) return yield* extend(real, enter(home, mount.folder), folderOf(mount.rest))
    const start = isAbsolute(from)
      ? enter(home, yield* this.folder(holder, from))
      : yield* extend(real, enter(holder.trail ?? [], holder.folder), from)
    return yield* extend(real, start, folderOf(written))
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

  #nameOf(path: string, secret: boolean, trail?: Trail): SourceName {
    const folder = trail?.[0] ?? this.#load.settings.paths.dirname(path)
    return { path, folder, trail, firstLine: 1, secret }
  }

  /** A file is read again for each folder that its paths start from. */
  #keyOf({ path, folder, trail }: SourceName): string {
    if (trail) return [path, ...trail].join('\0')
    const isOwn =
      this.#load.settings.quirks.pathsAsWritten === undefined ||
      folder === this.#load.settings.paths.dirname(path)
    return isOwn ? path : `${path}\0${folder}`
  }
}
