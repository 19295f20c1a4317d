import type { YrefError } from '../errors/error.js'
import { DependencyLog } from '../files/dependencies.js'
import type { FileAccess } from '../files/file-system.js'
import { contains } from '../files/paths.js'
import { RealPaths } from '../files/real-paths.js'
import { Sandbox } from '../files/sandbox.js'
import { extend, folderOf, type Trail } from '../files/trail.js'
import type { LoadInfo } from '../plugin/context.js'
import { readSource } from '../read/read-source.js'
import type { Source, SourceName } from '../read/source.js'
import { Budget } from '../resolve/budget.js'
import { anchorIn } from '../resolve/anchor.js'
import { FileHooks } from '../resolve/file-hooks.js'
import { Resolver } from '../resolve/resolver.js'
import { Trace } from '../resolve/trace.js'
import type { Task } from '../task.js'
import { OMIT, type Node } from '../tree/nodes.js'
import type { SourceCache } from './cache.js'
import { inputOf, type Input } from './input.js'
import type { Settings } from './options.js'
import { ReadAhead } from './read-ahead.js'
import { Sources } from './sources.js'

/** How a load is run. */
export interface Mode {
  readonly async: boolean
  /** Whether it goes on after a fault, to find the others. */
  readonly findsAll: boolean
}

/** The state of one load. Loads share nothing but the cache, so they may overlap freely. */
export class Load {
  readonly settings: Settings
  readonly access: FileAccess
  readonly sandbox: Sandbox
  readonly trace: Trace
  readonly budget: Budget
  readonly sources: Sources
  readonly resolver: Resolver = new Resolver(this)
  readonly hooks: FileHooks = new FileHooks(this)
  info: LoadInfo
  /** The folders that every trail ends with. */
  home: readonly string[] = []

  constructor(settings: Settings, { async, findsAll }: Mode) {
    const { fs, paths, limits, cwd } = settings
    this.settings = settings
    this.access = (async && fs.async) || fs
    this.sandbox = new Sandbox(paths, new RealPaths(this.access, paths), new DependencyLog())
    this.trace = new Trace(limits, findsAll)
    this.budget = new Budget(limits)
    this.sources = new Sources(
      this,
      async ? new ReadAhead(this.access, limits.fileBytes) : undefined,
    )
    this.info = { folder: cwd, outputFolder: cwd, cwd }
  }

  /** Reads the entry, and sets up the sandbox around it. */
  *open(input: Input, cache: SourceCache | undefined): Task<Source> {
    const { settings, sandbox } = this
    // Before anything waits: the caller may change directory while the load is under way.
    const cwd = settings.fs.cwd()
    if (cache) this.sources.use(yield* cache.begin(sandbox.real))
    for (const path of settings.allow) yield* sandbox.allow(path)

    const entry = yield* this.#readEntry(input, cwd)
    const { folder } = entry
    const output = settings.outputFolder && (yield* sandbox.real.follow(settings.outputFolder))
    const outputFolder = output ? output.path : folder
    this.info = Object.freeze({ folder, outputFolder, cwd: settings.cwd })
    yield* this.hooks.run(entry)
    return entry
  }

  /** Resolves the entry's documents, or the one node that has the anchor. */
  *resolve(entry: Source, anchor: string | undefined): Task<Node[]> {
    const { trace } = this
    const roots =
      anchor === undefined ? entry.documents.map(({ root }) => root) : [anchorIn(entry, anchor)]
    const documents: Node[] = []
    const faults: YrefError[] = []
    const total = { nodeCount: 0, textLength: 0, depth: 0 }
    for (const root of roots) {
      try {
        const document = yield* this.resolver.resolve(root)
        if (document === OMIT) continue
        total.nodeCount += document.nodeCount
        total.textLength += document.textLength
        this.budget.check(total, root)
        documents.push(document)
      } catch (error) {
        trace.keep(error, faults)
      }
    }
    trace.raise([...trace.deferred, ...faults])
    return documents
  }

  *#readEntry(input: Input, cwd: string): Task<Source> {
    const { settings, sandbox, sources } = this
    const { paths } = settings
    const given = inputOf(input)
    if (given.text === undefined) {
      const real = yield* sandbox.entry(given.path, cwd)
      return yield* sources.read(yield* this.#settle(real, given.path, cwd), given.path)
    }

    const { text, path, firstLine } = given
    const real = path && (yield* sandbox.real.follow(paths.resolve(cwd, path))).path
    if (real) yield* sandbox.allow(paths.dirname(real))
    const name = yield* this.#settle(real ?? '<text>', path, cwd)
    const source = readSource({ ...name, firstLine: firstLine ?? 1 }, text, settings)
    // A part of a file cannot stand in for the whole.
    if (path !== undefined && firstLine === undefined) sources.adopt(source)
    return source
  }

  /** Works out the entry's folder, and the mounts and the trail that rest on it. */
  *#settle(path: string, written: string | undefined, cwd: string): Task<SourceName> {
    const { sandbox } = this
    const { paths, quirks } = this.settings
    let folder = paths.dirname(path)
    if (written === undefined) folder = (yield* sandbox.real.follow(cwd)).path
    else if (quirks.pathsAsWritten) {
      folder = (yield* sandbox.real.followFrom(cwd, folderOf(written) || '.')).path
      yield* sandbox.allow(folder)
    }

    const top = yield* this.#mount(folder)
    const isBelow = contains(paths, top, folder)
    this.home = [isBelow ? top : folder]
    const trail: Trail = isBelow
      ? yield* extend(sandbox.real, [top], paths.relative(top, folder))
      : [folder]
    const hasTrail = quirks.pathsAsWritten === 'all'
    return { path, folder, trail: hasTrail ? trail : undefined, firstLine: 1, secret: false }
  }

  /** Sets up the mounts, and gives the folder that the entry's own ones lead to. */
  *#mount(entryFolder: string): Task<string> {
    const { sandbox } = this
    const { mounts, quirks } = this.settings
    for (const [prefix, folder] of mounts) sandbox.mounts.add(prefix, yield* sandbox.allow(folder))
    const own = (quirks.entryMounts ?? []).map(
      (prefix) => [prefix, sandbox.mounts.split(prefix)] as const,
    )
    const named = own.filter(([, mount]) => mount?.rest === '.')
    const top = named[0]?.[1]?.folder ?? entryFolder
    for (const [prefix, mount] of own) if (!mount) sandbox.mounts.add(prefix, top)
    return top
  }
}
