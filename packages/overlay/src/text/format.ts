import {
  defineTag,
  describeNode,
  formatSelectorPath,
  guessName,
  isNode,
  isSecretKey,
  OMIT,
  YrefError,
  type Context,
  type Node,
  type Result,
  type Tag,
  type Task,
  type Value,
} from '@yref/core'
import { followStep, listKeyNames } from '../nodes.js'
import { isPending, textual } from '../pending.js'
import { notSet, type Environment } from './environment.js'
import { parseTemplate, type Placeholder } from './template.js'
import { Variables } from './variables.js'

/** A part of the text. A placeholder is filled with a node, or with a value from outside the files. */
interface Piece {
  readonly placeholder?: Placeholder
  readonly node?: Node
  readonly value?: Value
}

/** The pieces of each `!format` that waits for the finished document, by its marker's content. */
const waiting = new WeakMap<Node, readonly Piece[]>()

/** Fills in placeholders. One that reads the finished document leaves a marker until there is one. */
export function formatTag(
  globals: ReadonlyMap<string, Value | Node>,
  environment: Environment,
): Tag {
  function lookUpPiece(part: string | Placeholder, ctx: Context): Piece {
    if (typeof part === 'string') return { value: part }
    const { kind, name, fallback } = part
    if (kind === 'self') return { placeholder: part }
    if (kind === 'env') {
      const value = environment.read(name)
      if (value === undefined && fallback === undefined) throw notSet(name, `\${env:${name}:-TEXT}`)
      return { placeholder: part, value }
    }
    const scope = ctx.scope(Variables)
    const node = scope?.read(name)
    const value = node ?? globals.get(name)
    if (isNode(value)) return { placeholder: part, node: value }
    if (value !== undefined || fallback !== undefined) return { placeholder: part, value }
    const choices = (): string[] => [
      ...[...(scope?.entries ?? [])].flatMap(([each, { key }]) => (isSecretKey(key) ? [] : each)),
      ...globals.keys(),
    ]
    const guess = guessName(name, choices())
    const ways = `set it ${scope ? 'in the vars of the !use, or ' : ''}with --var ${name}=VALUE, or give a default: \${${name}:-TEXT}`
    throw new YrefError('variable-not-set', `the variable ${name} is not set`, {
      choices,
      ...guess,
      help: guess.help ? `${guess.help} If not, ${ways}` : ways,
      // A template's variables are for its `!use` to give. Any other may come from a flag.
      dependsOnOptions: !scope,
    })
  }

  return defineTag({
    name: '!format',
    usage: '!format "TEXT with ${name}, ${env:NAME} or ${self:a.b}"',
    description: 'Text with its placeholders filled in',
    *scalar(node, ctx) {
      const pieces = yield* ctx.each(parseTemplate(node.text), (part) => lookUpPiece(part, ctx))
      const waits = pieces.some(
        (piece) => piece.placeholder?.kind === 'self' || (piece.node && isPending(piece.node)),
      )
      if (!waits) return joinPieces(pieces, ctx)
      const marker = ctx.tagged('!format', node)
      waiting.set(marker.content, pieces)
      if (pieces.length > 1) textual.add(marker.content)
      return marker
    },
    *finish({ content }, document, ctx) {
      return joinPieces(
        yield* ctx.each(waiting.get(content) ?? [], (piece) => finishPiece(piece, document, ctx)),
        ctx,
      )
    },
  })
}

function* finishPiece(piece: Piece, document: Node, ctx: Context): Task<Piece> {
  const { placeholder } = piece
  const settle = function* (node: Node | undefined): Task<Node | undefined> {
    const outcome = node && (yield* ctx.resolve(node))
    return outcome === OMIT ? undefined : outcome
  }
  if (placeholder?.kind !== 'self') return { ...piece, node: yield* settle(piece.node) }

  let node: Node | undefined = document
  for (const [level, key] of placeholder.path.entries()) {
    // Only what lies on the way is finished, so that a value may read its neighbours.
    const parent: Node | undefined = node && isPending(node) ? yield* settle(node) : node
    try {
      node = parent && followStep(parent, key, level === 0)
    } catch (error) {
      const isAbsent = error instanceof YrefError && error.code === 'path-not-found'
      if (!isAbsent || placeholder.fallback === undefined) throw error
      node = undefined
    }
    if (node || placeholder.fallback !== undefined) continue
    const names = listKeyNames(parent)
    throw new YrefError(
      'path-not-found',
      `the document has no ${formatSelectorPath(placeholder.path)}`,
      {
        choices: () => names,
        help: `a path starts at the top of the entry; for a default, write \${self:${placeholder.name}:-TEXT}`,
        ...(typeof key !== 'object' && guessName(String(key), names)),
      },
    )
  }
  return { placeholder, node: yield* settle(node) }
}

/** Joins the pieces into one text. A placeholder that is the whole text keeps its type. */
function joinPieces(pieces: readonly Piece[], ctx: Context): Result {
  const filled = pieces.map((piece) => withDefault(piece, ctx))
  const [only, second] = filled
  if (only && !second) return only.node ?? only.value ?? null

  let text = ''
  const most = ctx.load.limits.textLength
  for (const piece of filled) {
    const part = spellPiece(piece)
    if (text.length + part.length > most) {
      throw new YrefError(
        'limit-exceeded',
        `the text grows past the limit of ${most.toLocaleString('en-US')} characters`,
        {
          help: 'if that is intended, raise it with --max-text-length (the option limits.textLength)',
        },
      )
    }
    // Not `join`: this copies nothing, so text that doubles is refused before it takes any memory.
    text += part
  }
  return text
}

function withDefault(piece: Piece, ctx: Context): Piece {
  const { placeholder, node } = piece
  if (!placeholder) return piece
  const value = node ? (node.kind === 'scalar' ? node.value : node) : piece.value
  const takesDefault = placeholder.fallback !== undefined && (value ?? '') === ''
  ctx.cite(
    `${describePlaceholder(placeholder)}${takesDefault ? ', which is unset or empty' : ''}`,
    node,
    placeholder.written,
  )
  return takesDefault ? { value: placeholder.fallback } : piece
}

function describePlaceholder({ kind, name }: Placeholder): string {
  return kind === 'self' ? name : `the ${kind === 'env' ? 'environment ' : ''}variable ${name}`
}

function spellPiece({ placeholder, node, value }: Piece): string {
  if (node?.kind === 'scalar' && node.value !== null) return node.text
  if (!node && typeof value !== 'object') return String(value)
  const what = node
    ? describeNode(node)
    : value === null
      ? 'null'
      : Array.isArray(value)
        ? 'a list'
        : 'a mapping'
  throw new YrefError(
    'bad-variable',
    `${placeholder ? describePlaceholder(placeholder) : 'it'} is ${what}, which cannot be a part of a text`,
    {
      help:
        what === 'null'
          ? 'give the placeholder a default with :-TEXT'
          : 'only a placeholder that is the whole text can be one',
    },
  )
}
