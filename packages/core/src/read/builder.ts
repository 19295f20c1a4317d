import { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import { limitError, type AllLimits } from '../run/limits.js'
import type { Quirks } from '../run/quirks.js'
import type { ScalarSpan } from '../source/source-file.js'
import type {
  Anchor,
  Place,
  ScalarStyle,
  Source,
  SourceDocument,
  SourceNode,
  SourceScalar,
  SourceTagged,
} from '../source/source.js'
import { MarkedScalar, Scalar } from '../tree/construct.js'
import type { Directives, TreeBuilder } from './reader.js'
import { yaml11, type ScalarTyper } from './scalars.js'
import { sourceMapping, sourceSequence } from './source-collection.js'
import { checkNumberLength, plainScalar } from './source-scalar.js'
import { canonicalTag, readAs, standardKinds, decodeBase64Text } from './standard-tags.js'

/** `yaml` composes by recursion, and overflows Node's stack at about 750 levels. */
const DEEPEST_FILE = 600

/** The options that shape a source tree. */
export interface BuildOptions {
  readonly limits: AllLimits
  readonly scalars: ScalarTyper
  readonly implyFinalNewline: boolean
  readonly lenient: boolean
  readonly quirks: Quirks
}

/** An anchor whose node is still being read. An alias to it may come before that node is complete. */
type OpenAnchor = Omit<Anchor, 'node'> & { node: SourceNode }

/** The tag and the anchor of one node. */
interface Properties {
  tag?: string
  tagOffset?: number
  anchor?: OpenAnchor
}

interface OpenCollection {
  readonly kind: 'sequence' | 'mapping'
  readonly offset: number | undefined
  readonly properties: Properties | undefined
  /** Where its children start in the builder's list. */
  readonly first: number
}

/** The error for nesting that a reader must not attempt. */
export function tooDeep(limits: AllLimits, at: Place): YrefError {
  if (limits.depth <= DEEPEST_FILE) return limitError('depth', limits, at)
  return new YrefError('limit-exceeded', `one file may nest at most ${DEEPEST_FILE} levels deep`, {
    at,
    help: 'this limit cannot be raised; move the inner levels to a file of their own',
  })
}

/** Builds the source tree for either reader, so that types, positions and limits cannot differ. */
export class SourceBuilder implements TreeBuilder {
  readonly maxDepth: number
  readonly documents: SourceDocument[] = []
  readonly definitions: Anchor[] = []
  nodeCount = 0
  readonly scalarSpans: ScalarSpan[] = []
  readonly #source: Source
  readonly #options: BuildOptions
  readonly #open: OpenCollection[] = []
  readonly #children: SourceNode[] = []
  #anchors = new Map<string, OpenAnchor>()
  /** The anchors of earlier documents, if aliases may see them. */
  readonly #earlierAnchors = new Map<string, OpenAnchor>()
  #directives: Directives = {}
  #typer: ScalarTyper
  #properties: Properties | undefined
  /** Just past the last token, from where a node without a position of its own is looked for. */
  #cursor = 0

  constructor(source: Source, options: BuildOptions) {
    this.#source = source
    this.#options = options
    this.#typer = options.scalars
    this.maxDepth = Math.min(options.limits.depth, DEEPEST_FILE)
  }

  document(directives: Directives): void {
    this.#directives = directives
    const { scalars, quirks } = this.#options
    this.#typer = directives.version === '1.1' && !quirks.ignoreVersion ? yaml11 : scalars
    if (quirks.anchorsSpanDocuments)
      for (const [name, anchor] of this.#anchors) this.#earlierAnchors.set(name, anchor)
    this.#anchors = new Map()
  }

  tag(written: string, offset: number): void {
    const tag = canonicalTag(written, this.#directives)
    if (tag === undefined) {
      const message = `no %TAG directive declares the handle of ${quote(written)}`
      throw new YrefError('syntax', message, { at: this.#at(offset) })
    }
    this.#properties = { ...this.#properties, tag, tagOffset: offset }
    this.#cursor = Math.max(this.#cursor, offset + written.length)
  }

  anchor(name: string, offset: number): void {
    const source = this.#source
    const anchor = { source, offset, name, node: new Scalar(source, offset, '', null, 'plain') }
    this.definitions.push(anchor)
    this.#anchors.set(name, anchor)
    this.#properties = { ...this.#properties, anchor }
    this.#cursor = Math.max(this.#cursor, offset + 1 + name.length)
  }

  scalar(text: string, style: ScalarStyle, start: number, end: number): void {
    const isBlock = style === 'literal' || style === 'folded'
    if (isBlock) {
      start = this.#find(/[|>]/)
      if (end > this.#source.text.length) text = this.#atUnterminatedEnd(text)
    }
    if (style !== 'plain' && text.includes('#')) this.scalarSpans.push([start, end])
    this.#cursor = end
    const properties = this.#takeProperties()
    const tag = properties?.tag
    if (tag !== undefined) this.#addTaggedScalar(text, style, start, tag, properties)
    else this.#add(this.#bareScalar(text, style, start), properties)
  }

  empty(): void {
    // It stands at its own tag or anchor, or else at the indicator that introduced it.
    const parent = this.#open.at(-1)
    if (this.#properties) {
      return this.scalar('', 'plain', this.#properties.tagOffset ?? this.#cursor - 1, this.#cursor)
    }
    const isValue = parent?.kind === 'mapping' && (this.#children.length - parent.first) % 2 === 1
    const key = isValue ? this.#children.at(-1) : undefined
    if (key) return this.scalar('', 'plain', key.offset, this.#cursor)
    const offset = this.#find(parent?.kind === 'mapping' ? /[?:]/ : /-/)
    this.scalar('', 'plain', offset, offset + (parent ? 1 : 3))
  }

  alias(name: string, offset: number): void {
    this.#cursor = offset + 1 + name.length
    const anchor = this.#anchors.get(name) ?? this.#earlierAnchors.get(name)
    this.#add({ kind: 'alias', source: this.#source, offset, name, anchor }, undefined)
  }

  sequence(offset: number): void {
    this.#begin('sequence', offset)
  }

  mapping(offset?: number): void {
    this.#begin('mapping', offset)
  }

  end(): void {
    const open = this.#open.pop()
    if (!open) throw new Error('a reader closed a collection that it had not opened')
    const { kind, properties } = open
    const children = this.#children.splice(open.first)
    const at = this.#at(open.offset ?? children[0]?.offset ?? this.#cursor)
    const tag = properties?.tag === '!' ? undefined : properties?.tag
    const isOwn = tag === undefined || standardKinds.get(tag) === kind
    const make = kind === 'mapping' ? sourceMapping : sourceSequence
    const node = make(at, children, isOwn ? tag : undefined)
    this.#add(isOwn ? node : this.#tagged(tag, node, properties), properties)
  }

  #begin(kind: OpenCollection['kind'], offset: number | undefined): void {
    if (offset !== undefined) this.#cursor = offset
    if (this.#open.length >= this.maxDepth)
      throw tooDeep(this.#options.limits, this.#at(this.#cursor))
    this.#open.push({
      kind,
      offset,
      properties: this.#takeProperties(),
      first: this.#children.length,
    })
  }

  #bareScalar(text: string, style: ScalarStyle, offset: number): SourceScalar {
    if (style === 'plain') return plainScalar(this.#source, offset, text, this.#typer)
    return new Scalar(this.#source, offset, text, text, style)
  }

  #addTaggedScalar(
    text: string,
    style: ScalarStyle,
    offset: number,
    tag: string,
    properties?: Properties,
  ): void {
    if (tag === '!') {
      // The non-specific tag says what quotes say: this is a string.
      return this.#add(
        this.#bareScalar(text, style === 'plain' ? 'double' : style, offset),
        properties,
      )
    }
    if (tag === '!!int' || tag === '!!float') checkNumberLength(this.#source, offset, text)
    const decoded =
      tag === '!!binary' && this.#options.quirks.decodeBinary && decodeBase64Text(text)
    if (typeof decoded === 'string')
      return this.#add(new Scalar(this.#source, offset, decoded, decoded, undefined), properties)
    const value = readAs(tag, text, this.#typer)
    const node =
      value === undefined
        ? this.#tagged(tag, this.#bareScalar(text, style, offset), properties)
        : new MarkedScalar(
            { ...this.#at(properties?.tagOffset ?? offset), text, value, style },
            tag,
            undefined,
          )
    this.#add(node, properties)
  }

  #tagged(tag: string, content: SourceTagged['content'], properties?: Properties): SourceTagged {
    const offset = properties?.tagOffset ?? content.offset
    return { kind: 'tagged', source: this.#source, offset, tag, content }
  }

  #add(node: SourceNode, properties: Properties | undefined): void {
    const { limits } = this.#options
    if (++this.nodeCount > limits.fileNodes) throw limitError('fileNodes', limits, node)
    if (properties?.anchor) properties.anchor.node = node
    if (this.#open.length > 0) this.#children.push(node)
    else {
      const anchors = new Map<string, SourceNode>()
      for (const [name, anchor] of this.#anchors) anchors.set(name, anchor.node)
      this.documents.push({ root: node, anchors })
    }
  }

  #takeProperties(): Properties | undefined {
    const properties = this.#properties
    this.#properties = undefined
    return properties
  }

  /**
   * The offset of the next indicator of a kind. Only punctuation, comments and directives can come
   * before it.
   */
  #find(indicator: RegExp): number {
    const { text } = this.#source
    for (let at = this.#cursor; at < text.length; at++) {
      const char = text.charAt(at)
      if (indicator.test(char)) return at
      if (char === '#' || char === '%') at = text.indexOf('\n', at)
      if (at < 0) break
    }
    return Math.min(this.#cursor, text.length)
  }

  /**
   * The value of a block scalar that ends the file. Readers are given a final line break even where
   * the file has none, and PyYAML is not.
   */
  #atUnterminatedEnd(value: string): string {
    if (this.#options.implyFinalNewline) return value
    return value.endsWith(`${this.#source.text.slice(-1)}\n`) ? value.slice(0, -1) : value
  }

  #at(offset: number): Place {
    return { source: this.#source, offset }
  }
}
