import {
  describeNode,
  isSecret,
  YrefError,
  type Context,
  type LoadInfo,
  type Node,
  type SourceEntry,
  type SourceNode,
  type Task,
} from '@yref/core'
import { refusePending } from '../pending.js'
import { resolveIfGiven, withPlainKeys } from './lazy-entries.js'
import { Variables } from './variables.js'

/** One combination of a loop's lists, or of the first few of them. */
export interface Turn {
  readonly scope: Variables
  /** The same combination without its last list. */
  readonly before: Turn | undefined
  /** The last list's name, and what tells its item from the others. */
  readonly name: Node
  readonly label: string
}

/** A turn takes about as much time and memory as this many nodes of a result. */
const TURN_COST = 40

/** How many turns each load has made, in all of its loops. */
const turnCounts = new WeakMap<LoadInfo, number>()

/** Every combination of the lists in a loop's `for`. Too many are refused before the first runs. */
export function* listTurns(lists: SourceNode, ctx: Context): Task<Turn[]> {
  const around = ctx.scope(Variables)
  let turns: (Turn | undefined)[] = [undefined]
  for (const { key, value } of yield* readLists(lists, ctx)) {
    const name = yield* resolveIfGiven(key, ctx)
    if (!name) continue
    const longer: Turn[] = []
    for (const before of turns) {
      const options = before && { scope: before.scope, note: describeTurn(before) }
      const list = yield* resolveIfGiven(value, ctx, options)
      for (const [item, label] of list ? listItems(list, ctx) : []) {
        const scope = new Variables([{ key: name, value: item }], before?.scope ?? around)
        longer.push({ scope, before, name, label })
      }
    }
    turns = longer
  }
  return turns.filter((turn) => turn !== undefined)
}

/** Names a turn in a chain or a message: `the turn os=ubuntu, py=3.12`. */
export function describeTurn({ before, name, label }: Turn): string {
  const own = `${spellLabel(name) ?? '…'}=${label}`
  return before ? `${describeTurn(before)}, ${own}` : `the turn ${own}`
}

function* readLists(written: SourceNode, ctx: Context): Task<readonly SourceEntry[]> {
  const lists =
    written.kind === 'mapping'
      ? yield* withPlainKeys(written, ctx)
      : yield* resolveIfGiven(written, ctx)
  if (lists?.kind === 'mapping' && lists.entries.length > 0) return lists.entries
  throw new YrefError('bad-argument', '"for" must be a mapping from names to lists', {
    at: written,
    help: 'write it as in: for: {os: [ubuntu, windows]}',
  })
}

function listItems(list: Node, ctx: Context): [item: Node, label: string][] {
  refusePending(list, 'the list of a loop')
  if (list.kind !== 'sequence' && list.kind !== 'mapping')
    throw new YrefError(
      'bad-argument',
      `a loop takes a list or a mapping, not ${describeNode(list)}`,
      { at: list },
    )
  payForTurns(list.kind === 'sequence' ? list.items.length : list.entries.length, ctx)
  const label = (node: Node | undefined, index: number): string =>
    (node && spellLabel(node)) ?? `[${index}]`
  if (list.kind === 'sequence')
    return list.items.map((item, index) => [
      item,
      label(item.kind === 'mapping' ? item.get('name') : item, index),
    ])
  return list.entries.map(({ key, value }, index) => [
    ctx.mapping(
      [
        { key: 'key', value: key },
        { key: 'value', value },
      ],
      key,
    ),
    label(key, index),
  ])
}

function spellLabel(node: Node): string | undefined {
  return node.kind === 'scalar' && !isSecret(node) ? node.text.slice(0, 60) : undefined
}

function payForTurns(count: number, { load }: Context): void {
  const total = (turnCounts.get(load) ?? 0) + count
  turnCounts.set(load, total)
  const most = Math.ceil(load.limits.nodes / TURN_COST)
  if (total <= most) return
  throw new YrefError(
    'limit-exceeded',
    `the loops take more than the limit of ${most.toLocaleString('en-US')} turns`,
    {
      help: `if that is intended, raise the option limits.nodes, which allows one turn for ${TURN_COST} nodes`,
      options: [{ name: 'limits.nodes' }],
    },
  )
}
