import type * as yaml from 'yaml'

type Lexemes<T> = Generator<string, T>

/** The private parts of `yaml`'s lexer that leniency rests on. Its minor version is pinned. */
interface Internals {
  buffer: string
  pos: number
  flowLevel: number
  indentNext: number
  blockScalarIndent: number
  parseLineStart(): Lexemes<string>
  parseStream(): Lexemes<string>
  parseFlowCollection(): Lexemes<string>
  parseQuotedScalar(): Lexemes<string>
  parseBlockScalar(): Lexemes<string>
  pushIndicators(): Lexemes<number>
  pushCount(count: number): Lexemes<number>
  pushUntil(test: (char: string | undefined) => boolean): Lexemes<number>
}

const DIRECTIVE = /%(?:YAML|TAG)[ \t]/y
const BLOCK_HEADER = / *[|>]/y
const LONE_DASH = /-[,\]}]/y
const ANCHOR_OR_ALIAS = /[&*]([^\s,[\]{}]*)/y
const BLANKS_THEN_COMMENT = /((?: *\n)+)( *)#/y

/**
 * Makes `yaml`'s lexer cut a text as libyaml would, where YAML forbids that. No character moves, so
 * positions stay exact, and a valid text is cut as before.
 */
export function makeLenient(strict: object): void {
  // There is no other way in: the lexer has no options.
  const lexer = strict as Internals
  const base = Object.getPrototypeOf(strict) as Internals
  const anchors = new Set<string>()
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = lexer.pos
    return pattern.exec(lexer.buffer)
  }

  function* atAnyIndentation(lexemes: Lexemes<string>): Lexemes<string> {
    const { indentNext } = lexer
    lexer.indentNext = 0
    const next = yield* lexemes
    lexer.indentNext = indentNext
    return next
  }
  lexer.parseFlowCollection = () => atAnyIndentation(base.parseFlowCollection.call(lexer))
  lexer.parseQuotedScalar = () => atAnyIndentation(base.parseQuotedScalar.call(lexer))

  lexer.parseLineStart = function* () {
    // A directive ends the document before it, with no `...`.
    if (match(DIRECTIVE)) {
      lexer.indentNext = 0
      return 'stream'
    }
    // A block scalar's header may stand in the column of its key.
    const { indentNext } = lexer
    const isHeader = match(BLOCK_HEADER)?.[0].length === indentNext
    const next = yield* base.parseLineStart.call(lexer)
    if (isHeader) lexer.indentNext = indentNext
    return next
  }

  // In `[-]`, the dash is text.
  lexer.pushIndicators = function* () {
    if (lexer.flowLevel > 0 && match(LONE_DASH)) return 0
    return yield* base.pushIndicators.call(lexer)
  }

  // In `*name: value`, the colon is no part of the name, unless an anchor has it too.
  lexer.pushUntil = function* (test) {
    const [token = '', name = ''] = match(ANCHOR_OR_ALIAS) ?? []
    if (token.startsWith('&')) anchors.add(name)
    else if (/.:$/.test(name) && !anchors.has(name)) return yield* lexer.pushCount(name.length)
    return yield* base.pushUntil.call(lexer, test)
  }

  // Blank lines that are indented further than a comment after them make an empty block scalar.
  lexer.parseBlockScalar = function* () {
    const [, blanks = '', indent = ''] = match(BLANKS_THEN_COMMENT) ?? []
    if (lexer.blockScalarIndent < 0 && blanks.includes(`${indent} `))
      lexer.indentNext = Math.max(lexer.indentNext, indent.length + 1)
    return yield* base.parseBlockScalar.call(lexer)
  }
}

/** Readies the parser for a lexeme that only the lenient lexer gives in this place. */
export function* prepare(parser: yaml.Parser, lexeme: string): Generator<yaml.CST.Token> {
  if (lexeme[0] === '%') yield* parser.end()
  const parent = parser.stack.at(-1)
  const isInBlock = parent?.type === 'block-map' || parent?.type === 'block-seq'
  if (/^[|>]/.test(lexeme) && isInBlock && parser['indent'] === parent.indent) parser['indent']++
}

/** Whether a text may have `*name:`, which is valid YAML, but means something else to libyaml. */
export function mayHaveAliasAsKey(text: string): boolean {
  // Few texts have a star, and finding one is far faster than this search.
  return text.includes('*') && /(?<![^\s,[{])\*[^\s,[\]{}*]+:(?![^\s,[\]{}])/.test(text)
}

/** Whether libyaml's family reads on, and as `yaml` then does, where `yaml` reports this. */
export function isForgiven(text: string, offset: number, message: string): boolean {
  return (
    message.startsWith('Comments must be separated') ||
    (message.startsWith('Unsupported YAML version') && /version 1\.[12]#/.test(message)) ||
    (message.startsWith('Invalid escape sequence') && text.startsWith("\\'", offset))
  )
}
