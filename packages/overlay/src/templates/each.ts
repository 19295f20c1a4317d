import {
  defineTag,
  overriddenBy,
  YrefError,
  type Context,
  type Entry,
  type MappingNode,
  type SourceMapping,
  type SourceNode,
} from '@yref/core'
import { readLazyArguments, resolveIfGiven } from './lazy-entries.js'
import { describeTurn, listTurns, type Turn } from './turns.js'
import { Variables } from './variables.js'

/** A check goes on after a faulty turn, but most faults are the same in every turn. */
const MOST_FAILURES = 100

/** A list or a mapping, with one entry for each combination of some lists. */
export const each = defineTag({
  name: '!each',
  usage: '!each {for, key, do}',
  description: 'One item, or with key one pair, for each combination of some lists',
  raw: true,
  *mapping(node, ctx) {
    const {
      for: lists,
      key,
      do: body,
    } = yield* readLazyArguments(node, ['for', 'do'], ['key'], ctx)
    for (const perTurn of [body, key]) refuseIfMerged(perTurn, node)
    const turns = yield* listTurns(lists, ctx)
    if (turns.length === 0) ctx.scope(Variables)?.skip(node)
    let failures = 0
    const entries = yield* ctx.each(turns, function* (turn) {
      if (failures === MOST_FAILURES) return undefined
      // It counts as failed until it is through.
      failures++
      const options = { scope: turn.scope, note: describeTurn(turn) }
      const value = yield* resolveIfGiven(body, ctx, options)
      const name = key && value ? yield* resolveIfGiven(key, ctx, options) : value
      failures--
      return name && value && { key: name, value, turn }
    })
    const given = entries.filter((entry) => entry !== undefined)
    return key ? collectPairs(given, key, ctx) : given.map(({ value }) => value)
  },
})

/** What a `<<` brings is resolved already, and would be the same in every turn. */
function refuseIfMerged(argument: SourceNode | undefined, { entries }: SourceMapping): void {
  if (!argument || entries.some(({ value }) => value === argument)) return
  throw new YrefError('bad-argument', 'the "do" and the "key" of a loop cannot come through <<', {
    help: 'write it in the loop itself; its value may be an alias',
  })
}

function collectPairs(
  given: readonly (Entry & { turn: Turn })[],
  at: SourceNode,
  ctx: Context,
): MappingNode {
  const mapping = ctx.mapping(given.map(({ key, value }) => ({ key, value })))
  for (const entry of mapping.entries.length < given.length ? mapping.entries : []) {
    const keys = new Set([entry, ...overriddenBy(entry)].map(({ key }) => key))
    if (keys.size === 1) continue
    const [first, second] = given.filter(({ key }) => keys.has(key)).map(({ turn }) => turn)
    if (first && second)
      throw new YrefError(
        'duplicate-key',
        `${describeTurn(second)} gives the same key as ${describeTurn(first)}`,
        { at, help: 'make the key of every name in "for", so that no two turns share one' },
      )
  }
  return mapping
}
