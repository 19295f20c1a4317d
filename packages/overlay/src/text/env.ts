import {
  defineTag,
  describeNode,
  YrefError,
  type Context,
  type Node,
  type Result,
  type SourceNode,
  type Tag,
  type Task,
} from '@yref/core'
import { isNull, requireText } from '../nodes.js'
import { notSet, type Environment } from './environment.js'
import { withPlainKeys, resolveIfGiven } from '../templates/lazy-entries.js'
import { Variables } from '../templates/variables.js'

/** How each type reads a text. Each gives `undefined` for one that does not fit. */
const TYPES = {
  string: (text: string) => text,
  number(text: string) {
    if (/^[-+]?\d{1,1000}$/.test(text)) return BigInt(text)
    const isNumber =
      /^[-+]?(?:\d+\.\d*|\.?\d+)(?:e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
    return isNumber ? Number(text) : undefined
  },
  boolean: (text: string) =>
    /^(?:true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined,
}

type Type = keyof typeof TYPES

/** An environment variable, as the type that is asked for. */
export function envTag(environment: Environment): Tag {
  function read(name: string, ctx: Context): string | undefined {
    const text = environment.read(name)
    ctx.cite(`the environment variable ${name}${text === undefined ? ', which is not set' : ''}`)
    return text
  }

  function convert(name: string, text: string | undefined, type: Type): Result {
    if (text === undefined) throw notSet(name, `!env {name: ${name}, default: VALUE}`)
    const value = TYPES[type](text)
    if (value !== undefined) return value
    // The value is not shown, since it may be a credential.
    throw new YrefError('bad-variable', `the environment variable ${name} is not a ${type}`, {
      help: `${type === 'number' ? 'set it to a decimal number' : 'set it to true or false'}, or say type: string`,
    })
  }

  return defineTag({
    name: '!env',
    readsEnvironment: true,
    usage: '!env NAME or !env {name, default, type}',
    description: 'An environment variable that --env admits, as a string, a number or a boolean',
    raw: true,
    scalar: ({ text: name }, ctx) => convert(name, read(name, ctx), 'string'),
    *mapping(node, ctx) {
      const args = (yield* withPlainKeys(node, ctx)).args(['name'], ['default', 'type'])
      const [named, typed] = yield* ctx.each([args.name, args.type], (arg) =>
        resolveIfGiven(arg, ctx),
      )
      if (!named) throw new YrefError('bad-argument', 'the argument "name" is missing')
      const [name, type] = [requireText(named, 'name'), typed && typeNamed(typed)]
      const text = read(name, ctx)
      // A default that is written out is checked in every run, since that costs nothing.
      const isNeeded = text === undefined || args.default?.kind === 'scalar'
      const given = isNeeded ? yield* resolveIfGiven(args.default, ctx) : undefined
      const fallback = type && given ? convertDefault(given, type) : given
      if (text === undefined && fallback !== undefined) return fallback
      if (args.default && !isNeeded) ctx.scope(Variables)?.skip(args.default)
      return convert(
        name,
        text,
        type ?? inferType(given ?? (yield* peek(args.default, ctx))) ?? 'string',
      )
    },
  })
}

/** A default that is needed only for its type. If it has a fault, it has no type to give. */
function* peek(node: SourceNode | undefined, ctx: Context): Task<Node | undefined> {
  try {
    return node?.kind === 'tagged' || node?.kind === 'alias'
      ? yield* resolveIfGiven(node, ctx)
      : undefined
  } catch (error) {
    const isOwnFault =
      error instanceof YrefError && !['limit-exceeded', 'async-in-sync'].includes(error.code)
    if (!isOwnFault) throw error
    return undefined
  }
}

function typeNamed(node: Node): Type {
  const name = requireText(node, 'type')
  if (name === 'string' || name === 'number' || name === 'boolean') return name
  throw new YrefError('bad-argument', 'the type must be string, number or boolean', { at: node })
}

function inferType(node: Node | undefined): Type | undefined {
  const type = node?.kind === 'scalar' ? typeof node.value : undefined
  if (type === 'bigint') return 'number'
  return type === 'string' || type === 'number' || type === 'boolean' ? type : undefined
}

/** A default has the variable's type too, so that the result has one type in every run. */
function convertDefault(node: Node, type: Type): Result {
  if (isNull(node) || node.kind === 'tagged' || inferType(node) === type) return node
  const value = node.kind === 'scalar' ? TYPES[type](node.text) : undefined
  if (value !== undefined) return value
  throw new YrefError(
    'bad-argument',
    `the default is ${describeNode(node)}, which is not a ${type}`,
    { at: node },
  )
}
