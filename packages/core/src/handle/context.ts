import type { ErrorCode } from '../errors/codes.js'
import type { Details } from '../errors/diagnostic.js'
import { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import { listGlobWarnings } from '../files/glob-warnings.js'
import type { Paths } from '../files/paths.js'
import type {
  Context,
  GlobOptions,
  LoadInfo,
  OpenOptions,
  PathOptions,
  ResolveNodeOptions,
} from '../plugin/context.js'
import type { Result } from '../plugin/result.js'
import { isCustomTag } from '../plugin/tag.js'
import { call, isTask, type Task } from '../run/task.js'
import { noteEmptyFile } from '../source/no-documents.js'
import type { Comment, Place, Source, SourceDocument, SourceNode } from '../source/source.js'
import { countFilledDocuments } from '../source/syntax.js'
import type { Asker, PathNote } from '../track/use-log.js'
import { addCheck, carry, copyNode, makeMarker, makeTagged } from '../tree/construct.js'
import { makeHop, makeNote } from '../tree/hops.js'
import {
  OMIT,
  type MappingNode,
  type Node,
  type Outcome,
  type ScalarNode,
  type TaggedNode,
} from '../tree/nodes.js'
import { replaceUnfinished } from '../tree/routes.js'
import { isSecret, redact } from '../tree/secrets.js'
import { findAnchor } from './anchor.js'
import { followScalar } from './follow.js'
import { NO_DETAILS, type HandlerCall } from './handler-call.js'
import { isMisread, withAdvice } from './wrong-file.js'

/** The `ctx` of one handler call. The engine behind it is private, so no tag can skip the sandbox. */
export class EngineContext implements Context {
  readonly source: Source
  readonly load: LoadInfo
  readonly paths: Paths
  readonly #call: HandlerCall

  constructor(call: HandlerCall) {
    this.#call = call
    this.source = call.place.source
    this.load = call.host.info
    this.paths = call.host.sandbox.paths
  }

  *open(path: string, options: OpenOptions = {}): Task<Source> {
    const opening = this.#open(path, options)
    return yield* options.at ? this.#through(options.at, opening) : opening
  }

  *readText(written: string, options: PathOptions = {}): Task<string> {
    const path = decodePath(written, options)
    const real = yield* this.#find(yield* this.#note('file', written, options), path)
    return yield* this.#call.host.sources.readText(real, path, this.#noteText(real, path))
  }

  *openText(written: string, options: PathOptions = {}): Task<Source> {
    const path = decodePath(written, options)
    const real = yield* this.#find(yield* this.#note('file', written, options), path)
    return yield* this.#call.host.sources.openText(real, path, this.#noteText(real, path))
  }

  *probe(written: string, options: PathOptions = {}): Task<'file' | 'folder' | 'missing'> {
    const path = decodePath(written, options)
    const use = yield* this.#note('probe', written, options)
    const {
      kind,
      dangling,
      path: real,
    } = yield* this.#call.host.sandbox.probe(path, use.from ?? this.source.folder)
    if (kind !== 'missing') use.paths = [real]
    if (kind === 'folder' || (kind === 'missing' && !dangling)) return kind
    // A pipe or a broken link is not absent: opening it will say what is wrong.
    return 'file'
  }

  *glob(pattern: string, { from, dot = false, peek }: GlobOptions = {}): Task<string[]> {
    const { sources, sandbox } = this.#call.host
    if (peek) {
      try {
        return (yield* sources.glob(pattern, yield* sources.folder(this.source, from ?? '.'), dot))
          .matches
      } catch (error) {
        if (error instanceof YrefError && error.code !== 'async-in-sync') return []
        throw error
      }
    }

    const use = yield* this.#note('glob', pattern, { from })
    const { matches, paths, glob } = yield* sources.glob(
      pattern,
      use.from ?? this.source.folder,
      dot,
      true,
    )
    use.paths = paths
    const doubts = yield* listGlobWarnings(glob, pattern, matches.length > 0, sandbox)
    for (const { code, message, ...details } of doubts) this.warn(code, message, details)
    return matches
  }

  *documents(
    source: Source,
    { scope }: Pick<ResolveNodeOptions, 'scope'> = {},
  ): Task<readonly SourceDocument[]> {
    const { resolver, undropped } = this.#call.host
    if (source.documents.length <= 1) return source.documents
    const candidates = undropped.get(source) ?? source.documents
    const outcomes = yield* this.each(candidates, ({ root }) =>
      root.kind === 'tagged' ? this.resolve(root, { scope }) : undefined,
    )
    // Thousands of tags may name one file, and must not each pass over all that it drops.
    undropped.set(
      source,
      candidates.filter(({ root }) => !resolver.isAlwaysOmitted?.(root)),
    )
    const kept = candidates.filter((_, index) => outcomes[index] !== OMIT)
    return kept.slice(0, countFilledDocuments(kept.map(({ root }) => root)))
  }

  anchor(scope: Source | SourceDocument, name: string, { at }: OpenOptions = {}): SourceNode {
    const { uses, trace } = this.#call.host
    this.#call.hasAskedForAnchor = true
    const within = 'root' in scope ? scope.root.source : scope
    uses.add({
      kind: 'anchor',
      asker: this.#asker(at),
      name,
      within,
      node: scope.anchors.get(name),
    })
    return findAnchor(scope, name, trace.guesses)
  }

  *resolve(node: SourceNode, options: ResolveNodeOptions = {}): Task<Outcome> {
    const { through = [], scope, note } = options
    const { hooks, resolver, scopes } = this.#call.host
    // A plugin may keep a source from an earlier load, whose hooks this load has yet to run.
    if (!hooks.hasSeen(node.source)) yield* hooks.run(node.source)
    let task = resolver.resolve(node)
    if (scope) task = scopes.within(scope, task)
    if (note !== undefined) task = this.#carriedBy(makeNote(note, this.#call.place), task)
    for (const directive of through.toReversed()) task = call(this.#carriedBy(directive, task))
    const outcome = yield* task
    if (outcome === OMIT) return OMIT
    this.#call.inputs.push(outcome)
    if (isSecret(outcome)) this.#call.quotable.push(outcome)
    return outcome
  }

  scope<T extends object>(type: abstract new (...args: never[]) => T): T | undefined {
    return this.#call.host.scopes.read(type)
  }

  *follow(label: string, scalar: ScalarNode, handler: (ctx: Context) => unknown): Task<Outcome> {
    const start = (inner: HandlerCall): unknown => handler(new EngineContext(inner))
    return yield* call(followScalar(this.#call.host, label, scalar, start))
  }

  *each<Item, T>(items: Iterable<Item>, run: (item: Item) => Task<T> | T): Task<T[]> {
    const { trace } = this.#call.host
    const results: T[] = []
    const faults: YrefError[] = []
    for (const item of items) {
      try {
        const result = run(item)
        results.push(isTask(result) ? yield* result : result)
      } catch (error) {
        trace.keep(trace.claim(this.#call.blame(error), this.#call.blamed), faults)
      }
    }
    trace.raise(faults)
    return results
  }

  raise(errors: readonly YrefError[]): void {
    const { trace } = this.#call.host
    const claimed = errors.map((error) => trace.claim(this.#call.blame(error), this.#call.blamed))
    trace.raise(claimed.filter((error) => error instanceof YrefError))
  }

  mapping(
    entries: Iterable<{ readonly key: Result; readonly value: Result }>,
    at?: Place,
    notes?: readonly unknown[],
  ): MappingNode {
    return this.#call.converter().mapping(entries, 0, at, notes)
  }

  amend(node: Node, result: Result): Node {
    const amended = this.#call.converter(node).convert(result)
    if (amended === OMIT) throw new YrefError('bad-result', 'ctx.amend() cannot omit a node')
    return replaceUnfinished(amended, node)
  }

  float(value: number): ScalarNode {
    return this.#call.converter().float(value)
  }

  tagged(tag: string, result: Result, data?: unknown): TaggedNode {
    const { by, place, owner, host } = this.#call
    const content = this.#call.converter().convert(result)
    if (content === OMIT || content.kind === 'tagged' || !isCustomTag(tag))
      throw new YrefError(
        'bad-result',
        `${owner} must give ctx.tagged() a tag such as "!name", and a value without one`,
      )
    if (!by || !host.markers.registry.has(tag)) return makeTagged(place, tag, content)
    host.markers.exist = true
    // A copy, since the copies of one marker are known by the content that they share.
    return makeMarker(by, tag, copyNode(content, content.via), data)
  }

  whenFinished(marker: TaggedNode, check: (finished: Node) => void): TaggedNode {
    return addCheck(marker, check)
  }

  cite(label: string, node?: Node, written?: string): void {
    const call = this.#call
    if (call.citations) call.citations.push({ label, node })
    else call.citations = [{ label, node }]
    if (node) call.quotable.push(node)
    if (node && written)
      call.host.uses.add({ kind: 'citation', asker: call.asker, name: written, node })
  }

  consume({ source, offset }: Comment): void {
    source.instructions ??= new Set()
    source.instructions.add(offset)
  }

  warn(code: ErrorCode, message: string, details: Details = {}): void {
    const { at = this.#call.blamed, help, subject, suggestion, choices, unless } = details
    const shown = redact(message, this.#call.quotable)
    const own = shown === message ? { help, subject, suggestion, choices } : NO_DETAILS
    this.#call.host.trace.warn(code, shown, { at, unless, ...own })
  }

  *#open(written: string, options: OpenOptions): Task<Source> {
    const { from, secret = false, at } = options
    const path = decodePath(written, options)
    const { sources, hooks, advice } = this.#call.host
    let source: Source
    try {
      const use = yield* this.#note('file', written, options)
      source = use.opened = yield* sources.open(
        yield* this.#find(use, path),
        path,
        this.source,
        from,
        secret,
      )
    } catch (error) {
      throw withAdvice(error, path, advice)
    }
    if (!at && isMisread(source)) {
      const message = `${quote(path)} is read as YAML, which changes its lines, but does not look like YAML`
      this.warn('not-yaml', message, { help: advice.text })
    }
    const { by } = this.#call
    if (by && source.documents.length === 0) noteEmptyFile(by, source)
    yield* hooks.run(source)
    return source
  }

  /** Tells whether a file that is read as text is secret. If so, all that the handler gives is too. */
  #noteText(real: string, path: string): boolean {
    const isSecret = this.#call.host.sources.isNamedSecret(real, path)
    if (isSecret) this.#call.noteSecret()
    return isSecret || this.source.secret
  }

  *#find(use: PathNote, path: string): Task<string> {
    const real = yield* this.#call.host.sources.find(
      path,
      this.source,
      use.from ?? this.source.folder,
    )
    use.paths = [real]
    return real
  }

  *#note(kind: PathNote['kind'], written: string, options: OpenOptions): Task<PathNote> {
    const { from, at, uri } = options
    const { sources, uses } = this.#call.host
    const folder = from === undefined ? from : yield* sources.folder(this.source, from)
    // Handlers in plain JavaScript can pass anything, which the sandbox then refuses.
    return uses.add<PathNote>({
      kind,
      asker: this.#asker(at),
      name: String(decodePath(written, options)),
      encoded: uri ? written : undefined,
      from: folder,
      paths: [],
    })
  }

  #asker(directive: Comment | undefined): Asker {
    return directive ? { by: directive, source: directive.source } : this.#call.asker
  }

  *#through<T>(directive: Comment, task: Task<T>): Task<T> {
    const { trace } = this.#call.host
    try {
      trace.enter(directive)
      trace.follow(directive)
      return yield* task
    } catch (error) {
      throw trace.claim(error, directive)
    } finally {
      trace.leave()
    }
  }

  *#carriedBy(directive: Comment, task: Task<Outcome>): Task<Outcome> {
    const outcome = yield* this.#through(directive, task)
    return outcome === OMIT ? OMIT : carry(makeHop(directive, outcome))
  }
}

/** A `%` that starts no escape stands for itself. */
function decodePath(path: string, { uri }: PathOptions): string {
  try {
    return uri && path.includes('%') ? decodeURIComponent(path) : path
  } catch {
    return path
  }
}

// `await ctx.probe(…)` would give the task itself, and the handler would go on with a wrong value.
for (const method of [
  'open',
  'readText',
  'openText',
  'probe',
  'glob',
  'documents',
  'resolve',
  'follow',
  'each',
] as const) {
  Object.defineProperty(EngineContext.prototype[method].prototype, 'then', {
    value() {
      throw new YrefError('bad-result', `ctx.${method}() was awaited, but it is not a promise`, {
        help: `make the handler an async generator, and write: yield* ctx.${method}(…)`,
      })
    },
  })
}
