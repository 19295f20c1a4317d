import {
  defineTag,
  describeNode,
  identifyValue,
  listChildren,
  OMIT,
  YrefError,
  type Context,
  type Node,
} from '@yref/core'
import { holdsPending, refusePending } from '../pending.js'
import { readLazyArguments, resolveIfGiven } from './lazy-entries.js'
import { Variables } from './variables.js'

/** One of two values. The other is not resolved. */
export const condition = defineTag({
  name: '!if',
  usage: '!if {test, is, then, else}',
  description: 'One value if a test is true or equals a value, and otherwise another or none',
  raw: true,
  *mapping(node, ctx) {
    const args = yield* readLazyArguments(node, ['test', 'then'], ['is', 'else'], ctx)
    const [test, wanted] = yield* ctx.each([args.test, args.is], (arg) => resolveIfGiven(arg, ctx))
    if (!test || (args.is && !wanted))
      throw new YrefError('bad-argument', 'this is omitted, so there is nothing to test', {
        at: test ? args.is : args.test,
      })
    refuseHeldPending(test)
    const holds = wanted ? isAmong(test, wanted, ctx) : requireBoolean(test)
    const [taken, other] = holds ? [args.then, args.else] : [args.else, args.then]
    if (other) ctx.scope(Variables)?.skip(other)
    return taken ? yield* ctx.resolve(taken) : OMIT
  },
})

function requireBoolean(test: Node): boolean {
  if (test.kind === 'scalar' && typeof test.value === 'boolean') return test.value
  throw new YrefError('bad-argument', `the test must be true or false, not ${describeNode(test)}`, {
    at: test,
    help: 'to compare it with a value, add "is"; a variable from --var is text, so it needs is: "true"',
  })
}

function isAmong(test: Node, wanted: Node, ctx: Context): boolean {
  const values = wanted.kind === 'sequence' ? [...wanted.items, wanted] : [wanted]
  for (const value of values) refuseHeldPending(value)
  const identity = identifyValue(test)
  if (values.some((value) => value.kind === test.kind && identifyValue(value) === identity))
    return true
  warnOfNearMiss(test, values, ctx)
  return false
}

function warnOfNearMiss(test: Node, values: readonly Node[], ctx: Context): void {
  const twin = values.find(
    (value) => value.kind === 'scalar' && test.kind === 'scalar' && value.text === test.text,
  )
  if (twin)
    ctx.warn(
      'mismatched-type',
      `this is ${describeNode(twin)} and the test is ${describeNode(test)}, so they differ though they are spelled alike`,
      { at: twin, help: 'put both in quotes, or neither' },
    )
  const number = test.kind === 'scalar' && typeof test.value === 'number' ? test.value : undefined
  const rounded = values.find((value) => value.kind === 'scalar' && value.value === number)
  if (rounded)
    ctx.warn('mismatched-type', 'this and the test are one number, but differ by their digits', {
      at: rounded,
      help: 'write both with the same digits',
    })
}

/** Every part of a value counts in a comparison. */
function refuseHeldPending(node: Node): void {
  refusePending(node, 'a test')
  if (holdsPending(node)) for (const child of listChildren(node)) refuseHeldPending(child)
}
