import {
  defineTag,
  describeNode,
  YrefError,
  type Context,
  type Node,
  type Result,
  type Tag,
} from '@yref/core'
import { isNull, requireText } from '../nodes.js'
import { notSet, type Environment } from './environment.js'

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
  function read(name: string, type: Type, fallback: Result | undefined, ctx: Context): Result {
    const text = environment.read(name)
    ctx.cite(`the environment variable ${name}${text === undefined ? ', which is not set' : ''}`)
    if (text === undefined) {
      if (fallback === undefined) throw notSet(name, `!env {name: ${name}, default: VALUE}`)
      return fallback
    }
    const value = TYPES[type](text)
    if (value !== undefined) return value
    // The value is not shown, since it may be a credential.
    throw new YrefError('bad-variable', `the environment variable ${name} is not a ${type}`, {
      help: `${type === 'number' ? 'set it to a decimal number' : 'set it to true or false'}, or say type: string`,
    })
  }

  return defineTag({
    name: '!env',
    usage: '!env NAME or !env {name, default, type}',
    description: 'An environment variable that --env admits, as a string, a number or a boolean',
    scalar: ({ text }, ctx) => read(text, 'string', undefined, ctx),
    mapping(node, ctx) {
      const args = node.args(['name'], ['default', 'type'])
      const type = args.type ? typeNamed(args.type) : (inferType(args.default) ?? 'string')
      const fallback = args.type && args.default ? convertDefault(args.default, type) : args.default
      return read(requireText(args.name, 'name'), type, fallback, ctx)
    },
  })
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
