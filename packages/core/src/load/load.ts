import { shortPath } from '#platform'
import type { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import { DependencyLog } from '../files/dependency-log.js'
import { RealPaths } from '../files/real-paths.js'
import { Sandbox } from '../files/sandbox.js'
import { findAnchor } from '../handle/anchor.js'
import { FileHooks } from '../handle/file-hooks.js'
import type { Host, Markers } from '../handle/host.js'
import type { SourceCache } from '../open/cache.js'
import { openEntry } from '../open/entry.js'
import type { Input } from '../open/input.js'
import { ReadAhead } from '../open/read-ahead.js'
import { Sources } from '../open/sources.js'
import type { Advice } from '../plugin/plugin.js'
import type { LoadInfo } from '../plugin/context.js'
import { Finisher } from '../resolve/finisher.js'
import { Resolver } from '../resolve/resolver.js'
import type { Task } from '../run/task.js'
import { noDocuments } from '../source/no-documents.js'
import type { Source } from '../source/source.js'
import { Budget } from '../track/budget.js'
import { Scopes } from '../track/scopes.js'
import { Trace } from '../track/trace.js'
import { UseLog } from '../track/use-log.js'
import { OMIT, type Node } from '../tree/nodes.js'
import type { CheckedOptions } from './options.js'
import { runDocumentHook } from '../resolve/document-hook.js'

/** How a load is run. */
export interface Mode {
  readonly async: boolean
  /** Whether it goes on after a fault, to find the others. */
  readonly findsAll: boolean
}

/** The state of one load. Loads share nothing but the cache, so they may overlap freely. */
export class Load implements Host {
  readonly #settings: CheckedOptions
  readonly advice: Advice
  readonly sandbox: Sandbox
  readonly trace: Trace
  readonly budget: Budget
  readonly sources: Sources
  readonly uses = new UseLog()
  readonly scopes = new Scopes()
  readonly undropped: Host['undropped'] = new Map()
  readonly droppedReferences: Host['droppedReferences'] = new Set()
  readonly markers: Markers
  readonly resolver: Resolver
  readonly hooks: FileHooks
  info: LoadInfo
  entry: Source | undefined

  constructor(settings: CheckedOptions, { async, findsAll }: Mode) {
    const { fs, paths, limits, cwd } = settings
    this.#settings = settings
    this.markers = { registry: settings.registry, exist: false }
    this.advice = settings.advice
    const access = (async && fs.async) || fs
    this.sandbox = new Sandbox(paths, new RealPaths(access, paths), new DependencyLog())
    this.trace = new Trace(limits, findsAll)
    this.budget = new Budget(limits)
    this.sources = new Sources(
      this.sandbox,
      access,
      settings,
      async ? new ReadAhead(access, limits.fileBytes) : undefined,
    )
    this.resolver = new Resolver(this, settings)
    this.hooks = new FileHooks(this, settings.plugins)
    this.info = { folder: cwd, outputFolder: cwd, cwd, limits }
  }

  /** Reads the entry, and runs its hooks. */
  *open(input: Input, cache: SourceCache | undefined): Task<Source> {
    const [settings, sandbox] = [this.#settings, this.sandbox]
    // Before anything waits: the caller may change directory while the load is under way.
    const cwd = settings.fs.cwd()
    if (cache) yield* this.sources.use(cache)
    for (const path of new Set([...settings.allow, ...settings.mounts.values()])) {
      if ((yield* sandbox.real.follow(path)).kind !== 'missing') continue
      const help = 'check the spelling; a relative path starts from the working directory'
      this.trace.warn(
        'folder-not-found',
        `${quote(shortPath(path))} is allowed, but does not exist`,
        { help },
      )
    }

    const entry = yield* openEntry(input, cwd, sandbox, this.sources, settings)
    this.entry = entry
    const { folder } = entry
    const output = settings.outputFolder && (yield* sandbox.real.follow(settings.outputFolder))
    const outputFolder = output ? output.path : folder
    this.info = Object.freeze({ folder, outputFolder, cwd: settings.cwd, limits: this.info.limits })
    yield* this.hooks.run(entry)
    return entry
  }

  /** Resolves the entry's documents, or the one node that has the anchor. */
  *resolve(entry: Source, anchor: string | undefined): Task<Node[]> {
    const { trace } = this
    const roots =
      anchor === undefined
        ? entry.documents.map(({ root }) => root)
        : [findAnchor(entry, anchor, trace.guesses)]
    const documents: Node[] = []
    const faults: YrefError[] = []
    const total = { nodeCount: 0, textLength: 0, depth: 0 }
    for (const root of roots) {
      try {
        let document = yield* this.resolver.resolve(root)
        if (document !== OMIT && this.markers.exist)
          document = yield* new Finisher(this, document).resolve(document)
        for (const plugin of this.#settings.plugins)
          if (plugin.document && document !== OMIT)
            document = yield* runDocumentHook(this, plugin, entry, document)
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
    return roots.length > 0 ? documents : noDocuments(entry)
  }
}
