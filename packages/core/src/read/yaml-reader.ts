import { libraries } from '#platform'
import type * as yaml from 'yaml'
import type { AllLimits } from '../run/limits.js'
import type { ScalarStyle, Source } from '../source/source.js'
import { tooDeep } from './builder.js'
import { isForgiven, prepare } from './leniency.js'
import type { Directives, TreeBuilder } from './reader.js'
import type { SyntaxFault } from './syntax-errors.js'
import { isFalseFault, lex, unquote } from './yaml-corrections.js'

const STYLES: Record<yaml.Scalar.Type, ScalarStyle> = {
  PLAIN: 'plain',
  QUOTE_SINGLE: 'single',
  QUOTE_DOUBLE: 'double',
  BLOCK_LITERAL: 'literal',
  BLOCK_FOLDED: 'folded',
}

/**
 * Options that leave `yaml` only the composing. Typing, merging and checking keys are the engine's
 * work, and `uniqueKeys` is quadratic.
 */
const COMPOSE_ONLY = {
  schema: 'failsafe',
  resolveKnownTags: false,
  merge: false,
  uniqueKeys: false,
}

/** Reads any text with `yaml`, and is the one source of syntax errors. */
export class YamlReader {
  readonly #source: Source
  readonly #text: string
  readonly #builder: TreeBuilder
  readonly #lenient: boolean
  readonly #yaml = libraries.yaml()
  readonly #composer = new this.#yaml.Composer(COMPOSE_ONLY)
  // Composed nodes do not say where their tags and anchors are, so the tokens are kept, in order.
  readonly #tags: { written: string; offset: number }[] = []
  readonly #anchorOffsets: number[] = []
  /** Where each quoted scalar that lacks its closing quote starts, by where it ends. */
  readonly #quoteStarts = new Map<number, number>()
  #tagsUsed = 0
  #anchorsUsed = 0
  /** The directives of each document that the composer still holds; none if it is a false one. */
  readonly #headers: (Directives | undefined)[] = []
  #directives: { version?: string; tags: Map<string, string>; offset: number } | undefined
  #fault: SyntaxFault | undefined

  constructor(source: Source, text: string, builder: TreeBuilder, lenient: boolean) {
    this.#lenient = lenient
    this.#source = source
    this.#text = text
    this.#builder = builder
    // The composer would make an Error of every fault and every unknown tag: millions, in a bad file.
    Object.assign(this.#composer, { onError: this.#onError })
  }

  /** Gives the first fault, if there is one. */
  read(limits: AllLimits): SyntaxFault | undefined {
    for (const token of this.#tokens(limits)) {
      this.#note(token)
      for (const document of this.#composer.next(token)) this.#addDocument(document)
    }
    for (const document of this.#composer.end()) this.#addDocument(document)
    if (this.#directives)
      this.#fail(this.#directives.offset, 'a directive must be followed by "---"')
    return this.#fault
  }

  /** Parses a lexeme at a time, to stop at too much depth before anything recurses into it. */
  *#tokens(limits: AllLimits): Generator<yaml.CST.Token> {
    const parser = new this.#yaml.Parser()
    let isScalar = false
    let isInHeader = false
    for (const lexeme of lex(this.#text, this.#lenient)) {
      const { offset } = parser
      // `yaml` takes what follows a block scalar's header for a token, so `> ---` starts a document.
      if (isInHeader && lexeme !== this.#yaml.CST.SCALAR && /^[^\s#]/.test(lexeme)) {
        yield* parser.end()
        return this.#fail(offset, `Not a YAML token: ${lexeme}`)
      }
      isInHeader = !isScalar && (isInHeader ? /^[ \t]/ : /^[|>]/).test(lexeme)
      if (this.#lenient && !isScalar) yield* prepare(parser, lexeme)
      if (!isScalar && lexeme[0] === '!') this.#tags.push({ written: lexeme, offset })
      if (!isScalar && lexeme[0] === '&') this.#anchorOffsets.push(offset)
      if (
        !isScalar &&
        (lexeme[0] === '"' || lexeme[0] === "'") &&
        (lexeme.length === 1 || lexeme.at(-1) !== lexeme[0])
      ) {
        this.#quoteStarts.set(offset + lexeme.length, offset)
      }
      isScalar = lexeme === this.#yaml.CST.SCALAR
      for (const token of parser.next(lexeme)) {
        if (token.type !== 'error') yield token
        else {
          // The open document may hold an earlier fault, which is then the cause of this one.
          yield* parser.end()
          return this.#fail(token.offset, token.message)
        }
      }
      // The stack also holds the document, and at most one scalar.
      if (parser.stack.length > this.#builder.maxDepth + 2) {
        throw tooDeep(limits, { source: this.#source, offset })
      }
    }
    yield* parser.end()
  }

  #note(token: yaml.CST.Token): void {
    if (token.type === 'error') this.#fail(token.offset, token.message)
    else if (token.type === 'directive') {
      const directives = (this.#directives ??= {
        tags: new Map<string, string>(),
        offset: token.offset,
      })
      const [name, first = '', second = ''] = token.source.split(/[ \t]+/)
      if (name === '%TAG') directives.tags.set(first, second)
      if (name !== '%YAML') return
      if (directives.version !== undefined)
        this.#fail(token.offset, 'a document can have only one %YAML directive')
      directives.version = first.replace(/#.*/, '')
    } else if (token.type === 'document') {
      // `yaml` also makes a document of the nothing before a stray `...`.
      const isReal =
        token.value ?? token.start.some(({ type }) => /^(?:doc-start|tag|anchor)$/.test(type))
      this.#headers.push(isReal ? (this.#directives ?? {}) : undefined)
      this.#directives = undefined
    }
  }

  #addDocument({ contents, errors: [error] }: yaml.Document.Parsed): void {
    if (error) this.#fail(error.pos[0], error.message, error.code)
    const directives = this.#headers.shift()
    if (this.#fault || !directives) return
    this.#builder.document(directives)
    this.#addNode(contents)
  }

  #addNode(
    node: yaml.ParsedNode | yaml.Pair<yaml.ParsedNode, yaml.ParsedNode | null> | null,
  ): void {
    const builder = this.#builder
    if (node === null) return builder.empty()
    if (this.#yaml.isPair(node)) {
      this.#addNode(node.key)
      return this.#addNode(node.value)
    }
    const [start, end] = node.range
    if (this.#yaml.isAlias(node)) return builder.alias(node.source, start)

    const tag = node.tag === undefined ? undefined : this.#tags[this.#tagsUsed++]
    if (tag) builder.tag(tag.written, tag.offset)
    if (node.anchor) builder.anchor(node.anchor, this.#anchorOffsets[this.#anchorsUsed++] ?? start)
    if (this.#yaml.isScalar(node)) {
      if (start === end) return builder.empty()
      const text = node.type === 'QUOTE_DOUBLE' ? unquote(this.#text.slice(start, end)) : undefined
      return builder.scalar(text ?? node.source, STYLES[node.type ?? 'PLAIN'], start, end)
    }
    if (this.#yaml.isSeq(node)) builder.sequence(start)
    else builder.mapping(node.flow && node.items[0]?.key.range[0] !== start ? start : undefined)
    for (const item of node.items) this.#addNode(item)
    builder.end()
  }

  readonly #onError = (
    at: number | [number, ...number[]] | { offset: number },
    code: yaml.ErrorCode,
    message: string,
    isWarning?: boolean,
  ): void => {
    if (isWarning) return
    this.#fail(typeof at === 'number' ? at : Array.isArray(at) ? at[0] : at.offset, message, code)
  }

  #fail(offset: number, message: string, code?: yaml.ErrorCode): void {
    if (isFalseFault(this.#text, offset, message)) return
    if (this.#lenient && isForgiven(this.#text, offset, message)) return
    // An open quote is noticed where the string runs out, which may be the end of the file.
    const opening = message.startsWith('Missing closing')
      ? this.#quoteStarts.get(offset)
      : undefined
    this.#fault ??= { offset: opening ?? offset, message, code }
  }
}
