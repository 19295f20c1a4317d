import {
  childAt,
  guessName,
  isSecretKey,
  OMIT,
  toNode,
  YrefError,
  type Context,
  type Node,
  type ScalarNode,
  type Source,
  type Task,
} from '@yref/core'
import type { Format } from '../formats/format.js'
import { findString } from '../nodes.js'
import { findBase, SchemaNames } from './schema-names.js'
import { Spot } from './spot.js'
import {
  decodeFragment,
  escapeSegment,
  isAbsoluteUri,
  isRemote,
  parsePointer,
  resolveUri,
  splitReference,
} from './uri.js'

/** Where a reference leads. */
export interface Link {
  readonly target: Spot
  /** The top of the document or the schema that its pointer starts from. */
  readonly start: Spot
  /** That pointer. */
  readonly pointer: readonly string[]
  /** The references that the pointer leads through. */
  readonly passed: readonly Node[]
}

/** One reference while its target is looked for. */
interface Search {
  readonly text: string
  readonly from: Spot
  found: Link | string
}

/** A pointer or an anchor that leads nowhere: how far it came, and what it could have been there. */
interface Miss {
  readonly depth: number
  readonly name: string
  readonly choices: () => string[]
}

/** What messages call a reference. */
export const LABEL = '$ref'
const IS_DATA = /\.(?:ya?ml|jsonc?|avsc)$|(?:^|\/)[^./]*$/i
/** Each guess looks at every name, so thousands of faults cannot all have one. */
const MOST_GUESSES = 100
const UNDER_WAY = Symbol('under way')

type Known = Link | YrefError | typeof UNDER_WAY

/** Finds the target of each reference, once. */
export class Locator {
  readonly entry: Spot
  readonly format: Format
  readonly names = new SchemaNames()
  readonly #ctx: Context
  readonly #documents = new Map<string, Spot>()
  /** By the document that a reference stands in, and by its text's node. */
  readonly #links = new Map<Source, Map<ScalarNode, Known>>()
  /** The top-level keys under which a fragment may name what the entry has. */
  readonly #sharedKeys: ReadonlySet<string | undefined>
  #guesses = 0

  constructor(document: Node, format: Format, ctx: Context) {
    this.entry = new Spot(document, ctx.source, format.hasIds)
    this.format = format
    this.#ctx = ctx
    this.#documents.set(ctx.source.path, this.entry)
    this.names.add(this.entry)
    const keys = [...format.sections.values()].map(([key]) => key)
    this.#sharedKeys = new Set(['components', ...keys, ...format.rootHomes])
  }

  /** Where a reference leads, or else the URI that it names, if no document that is open has it. */
  *locate(reference: ScalarNode, from: Spot): Task<Link | string> {
    const links = this.#links.get(from.file) ?? new Map<ScalarNode, Known>()
    this.#links.set(from.file, links)
    const known = links.get(reference)
    if (known === UNDER_WAY)
      throw new YrefError('cycle', 'this pointer leads through itself', { at: reference })
    if (known instanceof YrefError) throw known
    if (known) return known

    const search: Search = { text: reference.text, from, found: '' }
    links.set(reference, UNDER_WAY)
    try {
      yield* this.#ctx.follow(LABEL, reference, (ctx) => this.#complete(search, ctx))
    } catch (error) {
      if (error instanceof YrefError) links.set(reference, error)
      throw error
    }
    const { found } = search
    if (typeof found === 'string') links.delete(reference)
    else links.set(reference, found)
    return found
  }

  /** Where the `$ref` of a spot has been found to lead. */
  recall({ node, file }: Spot): Link | undefined {
    const reference = findString(node, '$ref')
    const known = reference && this.#links.get(file)?.get(reference)
    return typeof known === 'object' && 'target' in known ? known : undefined
  }

  /** A method, since V8 gives each generator closure a class of its own, which slows all who run it. */
  *#complete(search: Search, ctx: Context): Task<typeof OMIT> {
    const found = (search.found = yield* this.#find(search.text, search.from, ctx))
    if (typeof found !== 'string') ctx.cite('its target', found.target.node, search.text)
    return OMIT
  }

  *#find(text: string, from: Spot, ctx: Context): Task<Link | string> {
    const { address, fragment } = splitReference(text)
    if (address === '') return yield* this.#findNearby(fragment, from, ctx)
    const start = yield* this.#open(address, fragment, from, ctx)
    if (typeof start === 'string') return start
    const found = yield* this.#descend(start, fragment)
    if ('target' in found) return found
    throw this.#refuse(`"${address}"`, fragment, [found])
  }

  /** A `#…` is looked for in its document, in the file that a tag brought it from, and in the entry. */
  *#findNearby(fragment: string, from: Spot, ctx: Context): Task<Link> {
    const misses: Miss[] = []
    const isShared = this.#sharedKeys.has(parsePointer(fragment)[0])
    const starts = [
      from.resource,
      ctx.source.path === from.file.path ? undefined : ctx.source,
      isShared ? this.entry : undefined,
    ]
    for (const each of new Set(starts)) {
      if (!each) continue
      const start = each instanceof Spot ? each : yield* this.#read(each, ctx)
      const found = yield* this.#descend(start, fragment)
      if ('target' in found) return found
      misses.push(found)
    }
    throw this.#refuse(from.resource.id ? 'this schema' : 'this document', fragment, misses)
  }

  /** The document or the schema that an address names. A file that exists wins over an `$id`. */
  *#open(address: string, fragment: string, from: Spot, ctx: Context): Task<Spot | string> {
    const isPath = !isAbsoluteUri(address)
    const mayBeId = !isPath || this.names.ids.size > 0
    const uri = (mayBeId && resolveUri(address, findBase(from))) || address
    const named = this.names.ids.get(uri)
    if (!isPath) return named ?? (isRemote(address) ? address : uri)
    if ((named || isRemote(uri)) && (yield* ctx.probe(address, { uri: true })) === 'missing')
      return named ?? uri
    if (fragment !== '' || IS_DATA.test(address))
      return yield* this.#read(yield* ctx.open(address, { uri: true }), ctx)
    const source = yield* ctx.openText(address, { uri: true })
    const top = toNode(null, { source, offset: 0 })
    return new Spot(ctx.amend(top, yield* ctx.readText(address, { uri: true })), source, false)
  }

  *#read(source: Source, ctx: Context): Task<Spot> {
    const known = this.#documents.get(source.path)
    if (known) return known
    const [document, second] = yield* ctx.documents(source)
    if (second)
      throw new YrefError('multiple-documents', 'a reference needs a file of one document')
    const root = document ? yield* ctx.resolve(document.root) : OMIT
    if (root === OMIT) throw new YrefError('no-document', 'this file has no document')
    const spot = new Spot(root, source, this.format.hasIds)
    this.#documents.set(source.path, spot)
    // Few files name a schema, and only a tag or an escape could bring a name that the text lacks.
    if (/\$(?:id|anchor|dynamicAnchor)|!\w|\\u0024/.test(source.text)) this.names.add(spot)
    return spot
  }

  *#descend(start: Spot, fragment: string): Task<Link | Miss> {
    const passed: Node[] = []
    const name = decodeFragment(fragment)
    if (name !== '' && !name.startsWith('/')) {
      const anchors = this.names.listAnchors(start)
      const target = anchors.get(name)
      if (!target) return { depth: 0, name, choices: () => [...anchors.keys()] }
      return { target, start, pointer: target.pointer.slice(start.pointer.length), passed }
    }
    const pointer = parsePointer(fragment)
    let target = start
    for (const [depth, segment] of pointer.entries()) {
      let child = findMember(target.node, segment)
      // References that lead only to each other must not be followed for ever.
      const earlier = passed.length
      while (!child) {
        const { node } = target
        const reference = passed.includes(node, earlier) ? undefined : findString(node, '$ref')
        const link = reference && (yield* this.locate(reference, target))
        if (!link || typeof link === 'string')
          return { depth, name: escapeSegment(segment), choices: () => listSegments(node) }
        passed.push(node)
        target = link.target
        child = findMember(target.node, segment)
      }
      target = target.enter(segment, child)
    }
    return { target, start, pointer, passed }
  }

  /** The error for a fragment, with the names at the point to which it came farthest. */
  #refuse(where: string, fragment: string, misses: readonly Miss[]): YrefError {
    const depth = Math.max(...misses.map((miss) => miss.depth))
    const farthest = misses.filter((miss) => miss.depth === depth)
    const choices = (): string[] => farthest.flatMap((miss) => miss.choices())
    const guess = guessName(
      farthest[0]?.name ?? '',
      this.#guesses++ < MOST_GUESSES ? choices() : [],
    )
    return new YrefError('path-not-found', `${where} has nothing at "#${fragment}"`, {
      ...guess,
      choices,
    })
  }
}

function findMember(node: Node, segment: string): Node | undefined {
  if (node.kind === 'mapping') return childAt(node, segment)
  return node.kind === 'sequence' && /^(?:0|[1-9]\d*)$/.test(segment)
    ? node.items[Number(segment)]
    : undefined
}

function listSegments(node: Node): string[] {
  if (node.kind !== 'mapping' || node.source.secret) return []
  return node.entries.flatMap(({ key }) =>
    key.kind === 'scalar' && !isSecretKey(key) ? escapeSegment(key.text) : [],
  )
}
