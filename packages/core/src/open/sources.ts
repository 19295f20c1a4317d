import { normalize } from '../decode/decode.js'
import { YrefError } from '../errors/error.js'
import { unreadableError } from '../files/file-errors.js'
import type { FileAccess, FileSystem } from '../files/file-system.js'
import { Glob } from '../files/glob.js'
import type { Mounted } from '../files/mounts.js'
import { isAbsolute } from '../files/paths.js'
import { FILE_SYSTEM } from '../files/real-paths.js'
import type { Sandbox } from '../files/sandbox.js'
import { enterFolder, extendTrail, dropLastSegment, type Trail } from '../files/trail.js'
import { readSource, readText, type ReadOptions } from '../read/read-source.js'
import { limitError } from '../run/limits.js'
import { wait, type Task } from '../run/task.js'
import { SourceFile, type SourceName } from '../source/source-file.js'
import type { Source } from '../source/source.js'
import type { Parsed, SourceCache } from './cache.js'
import type { ReadAhead } from './read-ahead.js'

/** The options that opening files depends on. */
export interface OpeningOptions extends ReadOptions {
  readonly fs: FileSystem
  /** The names of the files that are secret however they are opened. */
  readonly secretFiles: readonly string[]
}

/** Reads the files of one load, each once, through the sandbox. */
export class Sources {
  hasSecrets = false
  readonly #sandbox: Sandbox
  readonly #access: FileAccess
  readonly #options: OpeningOptions
  readonly #readAhead: ReadAhead | undefined
  #cached: Parsed | undefined
  #keepsFaults = false
  #prefix = ''
  readonly #sources = new Map<string, Source | YrefError>()
  readonly #texts = new Map<string, string>()
  #totalBytes = 0
  #totalNodes = 0
  #entryFolder = ''
  #home = ''

  constructor(
    sandbox: Sandbox,
    access: FileAccess,
    options: OpeningOptions,
    readAhead: ReadAhead | undefined,
  ) {
    this.#sandbox = sandbox
    this.#access = access
    this.#options = options
    this.#readAhead = readAhead
  }

  /** Takes files from a cache, and adds to it. */
  *use(cache: SourceCache): Task<void> {
    this.#cached = yield* cache.begin(this.#sandbox.real)
    this.#prefix = cache.chooseKeyPrefix(this.#options)
    this.#keepsFaults = cache.isShared
  }

  /** Notes the entry's folder, and the one that every trail ends with. */
  startFrom(entryFolder: string, home: string): void {
    this.#entryFolder = entryFolder
    this.#home = home
  }

  /** Opens the file that `find` gave for a path in `holder`. */
  *open(
    path: string,
    written: string,
    holder: Source,
    from: string | undefined,
    secret: boolean,
  ): Task<Source> {
    const trail = holder.trail && (yield* this.#trailTo(written, holder, from))
    return yield* this.read(
      this.#nameSource(path, secret || holder.secret || this.isNamedSecret(path, written), trail),
      written,
    )
  }

  /** Whether a file is secret by its real name, or by that of the link that led to it. */
  isNamedSecret(path: string, written = path): boolean {
    const { paths } = this.#sandbox
    return this.#options.secretFiles.some(
      (name) => name === paths.basename(path) || name === paths.basename(written),
    )
  }

  /** Reads a real path that the sandbox has passed. */
  *read(name: SourceName, written: string): Task<Source> {
    const { path, secret } = name
    const key = this.#prefix + this.#makeKey(name)
    this.#sandbox.log.files.add(path)
    const known = this.#sources.get(key)
    let source = known ?? this.#cached?.get(key)
    // A kept fault may show a line of what is now a secret.
    if (secret && !known && source instanceof YrefError) source = undefined
    if (!source) {
      const bytes = yield* this.#bytes(path, written)
      try {
        source = this.parse(name, bytes)
        this.#cached?.set(key, source)
      } catch (error) {
        if (!(error instanceof YrefError)) throw error
        // The error keeps the text.
        this.#count(bytes.length, 0)
        source = error
        if (this.#keepsFaults && !secret) this.#cached?.set(key, error)
      }
    }
    this.#sources.set(key, source)
    if (!('documents' in source)) throw source
    if (!known) this.#count(source.size.bytes, source.size.nodes)
    if (secret) source.markSecret()
    this.hasSecrets ||= source.secret
    return source
  }

  /** Makes a source of bytes or text. */
  parse(name: SourceName, content: string | Uint8Array): Source {
    this.hasSecrets ||= name.secret
    return readSource(name, content, this.#options)
  }

  /** Lets given text stand in for the file at its path. */
  adopt(source: Source): void {
    this.#sources.set(this.#prefix + this.#makeKey(source), source)
  }

  *readText(path: string, written: string, secret: boolean): Task<string> {
    this.#sandbox.log.files.add(path)
    let text = this.#texts.get(path)
    if (text === undefined) {
      const bytes = yield* this.#bytes(path, written)
      text = readText(this.#nameSource(path, secret), bytes, this.#options.limits)
      this.#count(bytes.length, 0)
      this.#texts.set(path, text)
    }
    return text
  }

  /** The same text as a source of no documents, so that a fault in it can have a place. */
  *openText(path: string, written: string, secret: boolean): Task<Source> {
    const text = yield* this.readText(path, written, secret)
    return new SourceFile(this.#nameSource(path, secret), normalize(text))
  }

  *glob(
    pattern: string,
    from: string,
    dot: boolean,
    isDependency = false,
  ): Task<{ matches: string[]; paths: string[]; glob: Glob }> {
    const sandbox = this.#sandbox
    const mount = sandbox.mounts.split(pattern)
    const glob = new Glob(sandbox, mount?.rest ?? pattern, mount?.folder ?? from)
    if (isDependency) glob.record()
    const found = yield* glob.expand(dot)
    this.#readAhead?.expect(
      found.filter(([, { kind }]) => kind === 'file').map(([, { path }]) => path),
    )
    return {
      matches: found.map(([path]) => (mount ? `${mount.prefix}/${path}` : path)),
      paths: found.map(([, { path }]) => path),
      glob,
    }
  }

  /** The real folder that a handler's `from` names. */
  *folder(holder: Source, from: string): Task<string> {
    const sandbox = this.#sandbox
    const { folder = holder.folder, rest = from } = this.#findMount(from) ?? {}
    const target = yield* sandbox.real.followFrom(folder, rest)
    for (const link of target.links) sandbox.log.links.add(link)
    for (const path of target.absent ?? []) sandbox.log.missing.add(path)
    return target.path
  }

  /**
   * The mount that a `from` lies in. A folder that a handler got from the engine is real, even if
   * it looks mounted.
   */
  #findMount(from: string): Mounted | undefined {
    const sandbox = this.#sandbox
    return sandbox.allows(from) ? undefined : sandbox.mounts.split(from)
  }

  *#trailTo(written: string, holder: Source, from = '.'): Task<Trail> {
    const { real, mounts } = this.#sandbox
    const home = [this.#home]
    const mount = mounts.split(written)
    if (mount)
      return yield* extendTrail(real, enterFolder(home, mount.folder), dropLastSegment(mount.rest))
    const start = isAbsolute(from)
      ? enterFolder(home, yield* this.folder(holder, from))
      : yield* extendTrail(real, enterFolder(holder.trail ?? [], holder.folder), from)
    return yield* extendTrail(real, start, dropLastSegment(written))
  }

  /** Gives the real path of the file that a path in `holder` names. */
  *find(written: string, holder: Source, from: string): Task<string> {
    const sandbox = this.#sandbox
    const path = yield* sandbox.file(written, from, [holder.folder, this.#entryFolder])
    sandbox.log.addEdge(holder.path, path)
    return path
  }

  *#bytes(path: string, written: string): Task<Uint8Array> {
    try {
      const bytes =
        this.#readAhead?.read(path, this.#isRead) ??
        this.#access.read(path, this.#options.limits.fileBytes)
      return yield* wait(bytes, FILE_SYSTEM)
    } catch (cause) {
      throw unreadableError(written, cause)
    }
  }

  /**
   * Adds a file to the totals. Files that are each within the limits must not add up to more than
   * the process can hold.
   */
  #count(bytes: number, nodes: number): void {
    const { limits } = this.#options
    if ((this.#totalBytes += bytes) > limits.totalBytes) throw limitError('totalBytes', limits)
    if ((this.#totalNodes += nodes) > limits.totalNodes) throw limitError('totalNodes', limits)
  }

  readonly #isRead = (path: string): boolean =>
    this.#sources.has(this.#prefix + path) ||
    this.#texts.has(path) ||
    this.#cached?.has(this.#prefix + path) === true

  #nameSource(path: string, secret: boolean, trail?: Trail): SourceName {
    const folder = trail?.[0] ?? this.#sandbox.paths.dirname(path)
    return { path, folder, trail, firstLine: 1, secret }
  }

  /** A source's key in the cache. A file is read again for each folder that its paths start from. */
  #makeKey({ path, folder, trail }: SourceName): string {
    if (trail) return [path, ...trail].join('\0')
    const isOwn =
      this.#options.quirks.pathsAsWritten === undefined ||
      folder === this.#sandbox.paths.dirname(path)
    return isOwn ? path : `${path}\0${folder}`
  }
}
