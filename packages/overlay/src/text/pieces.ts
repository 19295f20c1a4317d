// Finds what each placeholder of a text stands for.
import {
  formatSelectorPath,
  guessName,
  isNode,
  toNode,
  toValue,
  YrefError,
  type Context,
  type Node,
  type SelectorPath,
  type Task,
  type Value,
} from '@yref/core'
import { followStep, listKeyNames } from '../nodes.js'
import { isPending } from '../pending.js'
import { resolveIfGiven } from '../templates/lazy-entries.js'
import { listVariables, readVariable, Variables } from '../templates/variables.js'
import { notSet, type Environment } from './environment.js'
import type { Placeholder } from './template.js'

/** A part of the text. A placeholder is filled with a node, or with a value from outside the files. */
export interface Piece {
  readonly placeholder?: Placeholder
  readonly node?: Node
  readonly value?: Value
  /** The steps that are still to be taken from the node, once that is finished. */
  readonly rest?: SelectorPath
}

/** The collections of the option `vars` as nodes, to follow a path in. */
const globalNodes = new WeakMap<object, Node>()

/** Looks a placeholder up, as far as that can be done before the document is finished. */
export function lookUpPiece(
  placeholder: Placeholder,
  environment: Environment,
  ctx: Context,
): Piece {
  const { kind, name, fallback, path } = placeholder
  if (kind === 'self') return { placeholder, rest: path }
  if (kind === 'env') {
    const value = environment.read(name)
    if (value === undefined && fallback === undefined) throw notSet(name, `\${env:${name}:-TEXT}`)
    return { placeholder, value }
  }
  const whole = readVariable(ctx, name)
  if (isNode(whole)) return { placeholder, node: whole }
  if (whole !== undefined) return { placeholder, value: whole }

  const [first, ...rest] = path
  const start = typeof first === 'string' ? readVariable(ctx, first) : undefined
  if (isNode(start)) return descend({ placeholder, node: start, rest })
  if (start !== undefined) {
    const { node } = descend({ placeholder, node: convertGlobal(start), rest })
    return { placeholder, value: node && toValue(node) }
  }
  if (fallback === undefined) throw variableNotSet(name, ctx)
  return { placeholder }
}

/** Whether a piece can be filled only from the finished document. */
export function isWaiting({ placeholder, node }: Piece): boolean {
  return placeholder?.kind === 'self' || (node !== undefined && isPending(node))
}

/** Fills a piece that has waited. Only what lies on its way is finished, so that a value may read its neighbours. */
export function* finishPiece(waiting: Piece, document: Node, ctx: Context): Task<Piece> {
  let piece =
    waiting.placeholder?.kind === 'self' ? descend({ ...waiting, node: document }) : waiting
  while (piece.node && piece.rest?.length)
    piece = descend({ ...piece, node: yield* resolveIfGiven(piece.node, ctx) })
  return { ...piece, node: yield* resolveIfGiven(piece.node, ctx) }
}

/** Takes a piece's steps until they end, or a value waits. */
function descend({ placeholder, node: start, rest = [] }: Piece): Piece {
  if (!placeholder) return {}
  const { path, fallback } = placeholder
  let node = start
  for (const [index, step] of rest.entries()) {
    if (node && isPending(node)) return { placeholder, node, rest: rest.slice(index) }
    const [parent, level] = [node, path.length - rest.length + index]
    try {
      node = parent && followStep(parent, step, level === 0)
    } catch (error) {
      const isAbsent = error instanceof YrefError && error.code === 'path-not-found'
      if (!isAbsent || fallback === undefined) throw error
      node = undefined
    }
    if (!node && fallback === undefined) throw pathNotFound(placeholder, level, parent)
  }
  return { placeholder, node }
}

function convertGlobal(value: Value): Node {
  if (typeof value !== 'object' || value === null) return toNode(value)
  const node = globalNodes.get(value) ?? toNode(value)
  globalNodes.set(value, node)
  return node
}

function pathNotFound(
  { kind, name, path }: Placeholder,
  level: number,
  parent: Node | undefined,
): YrefError {
  const [step, keys] = [path[level], listKeyNames(parent)]
  if (kind === 'self')
    return new YrefError('path-not-found', `the document has no ${formatSelectorPath(path)}`, {
      choices: () => keys,
      help: `a path starts at the top of the entry; for a default, write \${self:${name}:-TEXT}`,
      ...(typeof step !== 'object' && guessName(String(step), keys)),
    })
  const [found, lacking] = [path.slice(0, level), path.slice(level)].map(formatSelectorPath)
  const names = keys.map((key) => `${found}.${key}`)
  return new YrefError('variable-not-set', `the variable ${found} has no ${lacking}`, {
    choices: () => names,
    help: `for a default, write \${${name}:-TEXT}`,
    ...guessName(formatSelectorPath(path.slice(0, level + 1)), names),
  })
}

function variableNotSet(name: string, ctx: Context): YrefError {
  const scope = ctx.scope(Variables)
  const choices = (): string[] =>
    [...listVariables(ctx, scope)].flatMap(([each, value]) => [
      each,
      ...listKeyNames(isNode(value) ? value : undefined).map((key) => `${each}.${key}`),
    ])
  const guess = guessName(name, choices())
  const where = scope ? 'in the vars of a !use or the "for" of an !each, or ' : ''
  const ways = `set it ${where}in the option vars, or give a default: \${${name}:-TEXT}`
  return new YrefError('variable-not-set', `the variable ${name} is not set`, {
    choices,
    ...guess,
    help: guess.help ? `${guess.help} If not, ${ways}` : ways,
    options: [{ name: 'vars', value: `${name}=VALUE` }],
    // A template's variables are for its `!use` to give. Any other may come from a flag.
    dependsOnOptions: !scope,
  })
}
