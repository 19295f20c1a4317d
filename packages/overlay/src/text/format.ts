import {
  defineTag,
  describeNode,
  YrefError,
  type Context,
  type Node,
  type Result,
  type Tag,
  type Task,
} from '@yref/core'
import { requireText } from '../nodes.js'
import { PendingValue, waitingLoads } from '../pending.js'
import { type Environment } from './environment.js'
import { parseMarkedTemplate, parseTemplate, type Marks, type Placeholder } from './template.js'
import { type Globals, offerGlobals } from '../templates/variables.js'
import { type Piece, lookUpPiece, isWaiting, finishPiece } from './pieces.js'

/** The pieces of a text, and whether a placeholder that is the whole of it keeps its type. */
class Filling extends PendingValue {
  readonly pieces: readonly Piece[]
  readonly keepsType: boolean

  constructor(pieces: readonly Piece[], keepsType: boolean) {
    super(pieces.length > 1 || !keepsType)
    this.pieces = pieces
    this.keepsType = keepsType
  }
}

/** Fills in placeholders. One that reads the finished document leaves a marker until there is one. */
export function formatTag(globals: Globals, environment: Environment): Tag {
  function* fill(
    text: Node,
    marks: Marks | undefined,
    keepsType: boolean,
    ctx: Context,
  ): Task<Result> {
    // The tag may have been taken out of its plugin, whose hook offers them otherwise.
    offerGlobals(ctx, globals)
    const template = requireText(text, 'text')
    const parts = marks ? parseMarkedTemplate(template, marks) : parseTemplate(template)
    const pieces = yield* ctx.each(parts, (part): Piece =>
      typeof part === 'string' ? { value: part } : lookUpPiece(part, environment, ctx),
    )
    if (!marks) for (const piece of pieces) warnOfShellVariable(piece, ctx)
    const filling = new Filling(pieces, keepsType)
    if (!pieces.some(isWaiting)) return joinPieces(filling, ctx)
    waitingLoads.add(ctx.load)
    return ctx.tagged('!format', text, filling)
  }

  return defineTag({
    name: '!format',
    usage: '!format "TEXT with ${name}, ${env:NAME} or ${self:a.b}" or !format {text, open, close}',
    description: 'Text with its placeholders filled in',
    scalar: (node, ctx) => fill(node, undefined, true, ctx),
    mapping(node, ctx) {
      const { text, open, close } = node.args(['text'], ['open', 'close'])
      return fill(text, readMarks(open, close), false, ctx)
    },
    *finish({ data }, document, ctx) {
      const { pieces, keepsType } = data instanceof Filling ? data : new Filling([], false)
      const finished = yield* ctx.each(pieces, (piece) => finishPiece(piece, document, ctx))
      return joinPieces(new Filling(finished, keepsType), ctx)
    },
  })
}

function readMarks(openAt: Node | undefined, closeAt: Node | undefined): Marks | undefined {
  if (!openAt && !closeAt) return undefined
  const open = openAt && requireText(openAt, 'opening mark')
  const close = closeAt && requireText(closeAt, 'closing mark')
  if (open && close) return { open, close }
  throw new YrefError('bad-argument', 'open and close go together, and neither may be empty', {
    at: open ? (closeAt ?? openAt) : (openAt ?? closeAt),
  })
}

/** `${TAG:-latest}` is how a shell and Compose spell a default, so filling it in may take it from them. */
function warnOfShellVariable({ placeholder, node, value }: Piece, ctx: Context): void {
  if (placeholder?.kind !== 'variable' || node || value !== undefined) return
  const { name, written } = placeholder
  if (/^_*[A-Z][A-Z\d_]*$/.test(name))
    ctx.warn(
      'shell-variable',
      `the variable ${name} is not set, so ${written} becomes its default`,
      {
        help: `to leave it for a shell or for Compose, write $${written}; to read the environment, write \${env:${name}:-TEXT}`,
      },
    )
}

function joinPieces({ pieces, keepsType }: Filling, ctx: Context): Result {
  const filled = pieces.map((piece) => withDefault(piece, ctx))
  const [only, second] = filled
  if (keepsType && only && !second) return only.node ?? only.value ?? null

  let text = ''
  const most = ctx.load.limits.textLength
  for (const piece of filled) {
    const part = spellPiece(piece)
    if (text.length + part.length > most) {
      throw new YrefError(
        'limit-exceeded',
        `the text grows past the limit of ${most.toLocaleString('en-US')} characters`,
        {
          help: 'if that is intended, raise the option limits.textLength',
          options: [{ name: 'limits.textLength' }],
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
