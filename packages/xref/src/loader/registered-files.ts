import {
  createLoader,
  nearest,
  YrefError,
  type Context,
  type Loader,
  type LoaderOptions,
  type Source,
  type Task,
} from '@yref/core'
import { likeYamlplus } from '../plugin.js'
import type { Catalog } from '../tag.js'

/** A path that is its own name on any platform, which spares most tags the work of normalising. */
const PLAIN_PATH = /^\w[\w.#-]*(?:\/\w[\w.#-]*)*$/

/** The files that a `Loader` has registered, parsed and kept by their path from the root. */
export class RegisteredFiles implements Catalog {
  readonly #root: string
  readonly #reading: Loader
  readonly #sources = new Map<string, Source>()
  #job: ((ctx: Context) => Task<void>) | undefined

  /** The options must allow the root. */
  constructor(root: string, options: LoaderOptions) {
    const file = (source: Source, ctx: Context): Task<void> | undefined =>
      source.path === '<text>' ? this.#job?.(ctx) : undefined
    this.#root = root
    this.#reading = createLoader(
      likeYamlplus({ name: 'xref', file }, { ...options, plugins: [], cache: false }),
    )
  }

  // eslint-disable-next-line require-yield -- a catalog may wait; this one never has to
  *has(path: string, ctx: Context): Task<boolean> {
    return this.#sources.has(this.#normalizeName(path, ctx))
  }

  // eslint-disable-next-line require-yield -- as above
  *open(path: string, ctx: Context): Task<Source> {
    if (/^(?:[/\\]|[a-z]:[/\\])/i.test(path)) {
      throw new YrefError('bad-path', `the path "${path}" is absolute`, {
        help: 'write it relative to the root',
      })
    }
    const name = this.#normalizeName(path, ctx)
    const source = this.#sources.get(name)
    if (source) return source

    const near = nearest(name.replaceAll('\\', '/'), this.#sources.keys())
    let help = 'register it with -f, -d or -r, or with the Loader; paths are relative to the root'
    if (near !== undefined) help = `did you mean "${near}"?`
    if (near?.toLowerCase() === name.toLowerCase()) help += ' The names differ only in letter case'
    if (name.includes('\\')) help = `use "/" between folders, on every platform; ${help}`
    throw new YrefError('not-registered', `"${path}" is not registered`, {
      help,
      subject: path,
      suggestion: near,
    })
  }

  addFile(path: string): void {
    this.#inSandbox((ctx) => this.#read([this.#normalizeName(path, ctx)], ctx))
  }

  addFolder(path: string, pattern: '*' | '**/*'): void {
    this.#inSandbox((ctx) => this.#readFolder(this.#normalizeName(path, ctx) || '.', pattern, ctx))
  }

  *#readFolder(folder: string, pattern: string, ctx: Context): Task<void> {
    const kind = yield* ctx.probe(folder, { from: this.#resolveRoot(ctx) })
    if (kind === 'missing')
      throw new YrefError(
        'file-not-found',
        `cannot find the folder "${folder === '.' ? this.#root : folder}"`,
      )
    if (kind === 'file') {
      if (pattern === '*')
        throw new YrefError('not-a-folder', `"${folder}" is a file, not a folder`)
      // A file is a tree of one, and its extension counts as in any other.
      return yield* this.#read(/\.ya?ml$/i.test(folder) ? [folder] : [], ctx)
    }

    const from = ctx.paths.resolve(this.#resolveRoot(ctx), folder)
    const fromRoot = (name: string): string =>
      folder === '.' ? name : name === '.' ? folder : `${folder}/${name}`
    let matches: string[]
    try {
      matches = yield* ctx.glob(`${pattern}.[yY]{[aA],}[mM][lL]`, { from, dot: true })
    } catch (error) {
      if (!(error instanceof YrefError) || error.code !== 'unreadable-file' || !error.subject)
        throw error
      // The glob names a folder from its own start, which the caller would not recognise.
      const subject = fromRoot(error.subject)
      const message = error.message.replace(`"${error.subject}"`, () => `"${subject}"`)
      throw new YrefError(error.code, message, { subject, cause: error.cause })
    }
    yield* this.#read(matches.map(fromRoot), ctx)
  }

  /** Registers all of the files or, if one does not parse, none. */
  *#read(names: readonly string[], ctx: Context): Task<void> {
    const read = new Map<string, Source>()
    for (const name of names)
      read.set(name, yield* ctx.open(name, { from: this.#resolveRoot(ctx) }))
    for (const [name, source] of read) this.#sources.set(name, source)
  }

  /** Files are read only inside a load, so this runs the job as the hook of an empty one. */
  #inSandbox(job: (ctx: Context) => Task<void>): void {
    this.#job = job
    this.#reading.resolveSync({ text: '' })
  }

  #resolveRoot({ paths, load }: Context): string {
    return paths.resolve(load.cwd, this.#root)
  }

  #normalizeName(path: string, ctx: Context): string {
    if (PLAIN_PATH.test(path)) return path
    const { paths } = ctx
    const root = this.#resolveRoot(ctx)
    return paths.relative(root, paths.resolve(root, path)).replaceAll(paths.sep, '/')
  }
}
