import { distinctDiagnostics } from '../errors/diagnostic.js'
import { attachHidden, YrefError } from '../errors/error.js'
import { validate } from '../inspect/schema.js'
import { SourceCache } from '../open/cache.js'
import { toPath, type Input } from '../open/input.js'
import { runAsync, runSync, type Task } from '../run/task.js'
import type { Source } from '../source/source.js'
import { Scalar } from '../tree/construct.js'
import { placeOfUse } from '../tree/hops.js'
import type { Node } from '../tree/nodes.js'
import { Load, type Mode } from './load.js'
import type { Loader, LoadOptions, Report, Resolution, ResolveOptions } from './loader.js'
import { checkOptions, type LoaderOptions, type CheckedOptions } from './options.js'
import { countFilledDocuments } from '../source/syntax.js'

const caches = new WeakMap<Loader, SourceCache>()

/**
 * Makes a loader. Bad options, and two plugins that claim one tag, are errors here.
 *
 * @example
 * ```ts
 * const loader = createLoader({ plugins: [reference()], allow: ['../common'] })
 * const config = await loader.load('app.yaml', { schema })
 * ```
 */
export function createLoader(options: LoaderOptions = {}): Loader {
  const settings = checkOptions(options)
  const shared = typeof options.cache === 'object' ? caches.get(options.cache) : undefined
  if (shared) shared.isShared = true
  const cache = shared ?? (options.cache ? new SourceCache(settings.paths) : undefined)
  const async = new Operations(settings, cache, true)
  const sync = new Operations(settings, cache, false)
  const loader: Loader = {
    tags: Array.from(settings.registry.values(), ({ info }) => info),
    limits: { ...settings.limits },
    load: (input, how = {}) => runAsync(async.load(input, how)),
    loadSync: (input, how = {}) => runSync(sync.load(input, how)),
    loadAll: (input, how = {}) => runAsync(async.loadAll(input, how)),
    loadAllSync: (input, how = {}) => runSync(sync.loadAll(input, how)),
    resolve: (input, how = {}) => runAsync(async.resolve(input, how)),
    resolveSync: (input, how = {}) => runSync(sync.resolve(input, how)),
    check: (input, how = {}) => runAsync(async.check(input, how)),
    checkSync: (input, how = {}) => runSync(sync.check(input, how)),
    invalidate(path) {
      cache?.invalidate(
        path === undefined ? path : settings.paths.resolve(settings.fs.cwd(), toPath(path)),
      )
    },
  }
  if (cache) caches.set(loader, cache)
  return loader
}

/** The loader's methods, written once for both drivers. */
class Operations {
  readonly #settings: CheckedOptions
  readonly #cache: SourceCache | undefined
  readonly #async: boolean

  constructor(settings: CheckedOptions, cache: SourceCache | undefined, async: Mode['async']) {
    this.#settings = settings
    this.#cache = cache
    this.#async = async
  }

  *resolve(input: Input, options: ResolveOptions): Task<Resolution> {
    const load = this.#start(false)
    const resolved = yield* this.#guard(load, this.#documents(load, input, options))
    return withFindings(resolved, load)
  }

  *load<T>(input: Input, options: LoadOptions<T>): Task<T> {
    const [value] = yield* this.#values(this.#start(false), input, options, onlyOne)
    // `onlyOne` chose exactly one document.
    return value as T
  }

  loadAll<T>(input: Input, options: LoadOptions<T>): Task<T[]> {
    return this.#values(this.#start(false), input, options, (documents) => documents)
  }

  *check(input: Input, options: LoadOptions): Task<Report> {
    const load = this.#start(true)
    let resolved: readonly Node[] | undefined
    const choose = (documents: readonly Node[], entry: Source): readonly Node[] => {
      resolved = documents
      // Without a schema nothing is converted, since what JSON cannot hold is still valid YAML.
      return options.schema ? atLeastOne(documents, entry) : []
    }
    try {
      yield* this.#values(load, input, options, choose)
      return withTrees(withFindings({ errors: [] }, load), resolved, load)
    } catch (error) {
      if (!(error instanceof YrefError)) throw error
      const deferred = load.trace.deferred.flatMap(({ errors }) => errors)
      return withTrees(
        withFindings({ errors: distinctDiagnostics([...deferred, ...error.errors]) }, load),
        resolved,
        load,
      )
    }
  }

  #start(findsAll: boolean): Load {
    return new Load(this.#settings, { async: this.#async, findsAll })
  }

  *#documents(
    load: Load,
    input: Input,
    { anchor }: ResolveOptions,
  ): Task<Pick<Resolution, 'documents' | 'entry'>> {
    const entry = yield* load.open(input, this.#cache)
    return { documents: yield* load.resolve(entry, anchor), entry }
  }

  #values<T>(
    load: Load,
    input: Input,
    options: LoadOptions<T>,
    choose: typeof atLeastOne,
  ): Task<T[]> {
    return this.#guard(load, this.#convert(load, input, options, choose))
  }

  *#convert<T>(
    load: Load,
    input: Input,
    options: LoadOptions<T>,
    choose: typeof atLeastOne,
  ): Task<T[]> {
    const { documents, entry } = yield* this.#documents(load, input, options)
    return yield* validate(choose(documents, entry), options)
  }

  /** Runs a load, and reports its warnings and its dependencies whether or not it fails. */
  *#guard<T>(load: Load, task: Task<T>): Task<T> {
    try {
      return yield* task
    } catch (error) {
      throw error instanceof YrefError
        ? attachHidden(error, { dependencies: load.sandbox.log.snapshot() })
        : error
    } finally {
      const { onWarning } = this.#settings
      if (onWarning)
        for (const warning of distinctDiagnostics(load.trace.warnings)) onWarning(warning)
    }
  }
}

function withFindings<T>(
  result: T,
  { sandbox, trace, uses }: Load,
): T & Pick<Report, 'dependencies' | 'warnings' | 'uses'> {
  const findings = {
    ...result,
    dependencies: sandbox.log.snapshot(),
    warnings: distinctDiagnostics(trace.warnings),
    uses: [],
  }
  // Not enumerable, so that copying or printing a result does not pay for it.
  return Object.defineProperty(findings, 'uses', { enumerable: false, get: () => uses.uses })
}

/**
 * Adds the trees to a report. They are not enumerable: a report is printed as JSON, and trees have
 * loops.
 */
function withTrees(report: Report, documents: Report['documents'], { entry }: Load): Report {
  return Object.defineProperties(report, {
    documents: { value: documents },
    entry: { value: entry },
  })
}

function atLeastOne(documents: readonly Node[], entry: Source): readonly Node[] {
  return documents.length > 0 ? documents : [new Scalar(entry, 0, 'null', null, undefined)]
}

function onlyOne(all: readonly Node[], entry: Source): readonly Node[] {
  const documents = all.slice(0, countFilledDocuments(all))
  const [, second] = documents
  if (!second) return atLeastOne(documents, entry)
  throw new YrefError(
    'multiple-documents',
    `expected one document, but there are ${documents.length}`,
    {
      at: placeOfUse(second),
      help: 'use loadAll to get every document',
    },
  )
}
