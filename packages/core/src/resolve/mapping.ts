import { YrefError } from '../errors/error.js'
import type { Host } from '../handle/host.js'
import type { Task } from '../run/task.js'
import type { SourceMapping, SourceNode, SourceScalar } from '../source/source.js'
import type { Budget } from '../track/budget.js'
import type { Trace } from '../track/trace.js'
import { makeMapping } from '../tree/construct.js'
import { makeHop } from '../tree/hops.js'
import { isNode } from '../tree/is-node.js'
import { identifyKey, isMergeKey, override, type KeyIdentity } from '../tree/keys.js'
import {
  describeNode,
  OMIT,
  type Entry,
  type Hop,
  type MappingNode,
  type Node,
  type Outcome,
} from '../tree/nodes.js'
import { repeatedKey, repeatedMerge } from './repeated-keys.js'
import type { KeyRules } from './rules.js'

/** What one `<<` brings in. */
interface Merge {
  readonly hop: Hop
  /** The mappings, as written: the first wins. */
  readonly mappings: readonly MappingNode[]
  /** How many own keys come before it. */
  readonly position: number
}

/** Resolves a mapping's keys and values, checks that the keys differ, and applies `<<`. */
export function* resolveMapping(host: Host, rules: KeyRules, node: SourceMapping): Task<Node> {
  const { resolver, trace, budget } = host
  const own = new Map<KeyIdentity, Entry>()
  const merges: Merge[] = []
  const faults: YrefError[] = []
  const keep = (error: unknown): void => trace.keep(trace.claim(error, node), faults)
  for (const entry of node.entries) {
    let key: Outcome | undefined
    let value: Outcome | undefined
    try {
      key = isNode(entry.key) ? entry.key : yield* resolver.resolve(entry.key)
    } catch (error) {
      keep(error)
    }
    if (key === OMIT) continue
    try {
      value = isNode(entry.value) ? entry.value : yield* resolver.resolve(entry.value)
    } catch (error) {
      keep(error)
    }
    if (value !== undefined && isMergeKey(entry.key)) yield* warnOfDroppedMerges(host, entry.value)
    if (value === OMIT || !key) continue

    try {
      if (!isMergeKey(entry.key)) {
        // Where the value has failed, `check` still wants to know whether the key is repeated.
        budget.key(key)
        addOwn(trace, rules, own, { key, value: value ?? key })
      } else if (value) {
        if (merges[0]) repeatedMerge(trace, rules, node, key, merges[0].hop.by)
        merges.push(readMerge(budget, trace, entry.key, value, own.size))
      }
    } catch (error) {
      keep(error)
    }
  }
  trace.raise(faults)
  if (merges.length === 0) return makeMapping(node, [...own.values()], node.tag)
  const hops = merges.map((merge) => merge.hop)
  const isFirstStrongest = rules.quirks.firstMergeWins === true
  const entries = applyMerges([...own.values()], merges, isFirstStrongest)
  return makeMapping(node, entries, node.tag, {
    merges: isFirstStrongest ? hops.reverse() : hops,
    notes: merges.flatMap(({ mappings }) => mappings.flatMap(({ notes }) => notes ?? [])),
  })
}

/** Warns of each alias or reference under a `<<` that names a dropped node, and so merges nothing. */
function* warnOfDroppedMerges(host: Host, value: SourceNode): Task<void> {
  for (const item of value.kind === 'sequence' ? value.items : [value]) {
    if (item.kind !== 'alias' && !host.droppedReferences.has(item)) continue
    if ((yield* host.resolver.resolve(item)) !== OMIT) continue
    host.trace.warn('empty-merge', 'this merges nothing, since the node that it names is dropped', {
      at: item,
      help: 'put the anchor on a node inside the dropped one, and not on that node itself',
    })
  }
}

function addOwn(trace: Trace, rules: KeyRules, own: Map<KeyIdentity, Entry>, entry: Entry): void {
  const { key } = entry
  if (key.kind === 'mapping' && key.source.text.startsWith('{{', key.offset - 1)) {
    const help = 'if it is a template, put it in quotes'
    trace.warn('bad-key', '"{{" starts a mapping whose key is a mapping', { at: key, help })
  }
  const earlier = own.get(identifyKey(key))
  if (earlier) repeatedKey(trace, rules, key, earlier.key)
  override(own, entry)
}

function readMerge(
  budget: Budget,
  trace: Trace,
  key: SourceScalar,
  value: Node,
  position: number,
): Merge {
  const mappings: MappingNode[] = []
  const faults: YrefError[] = []
  for (const item of value.kind === 'sequence' ? value.items : [value]) {
    if (item.kind === 'mapping') {
      budget.build(1 + item.entries.length * 2)
      for (const entry of item.entries) budget.key(entry.key)
      mappings.push(item)
      continue
    }
    const error = new YrefError('bad-merge', `cannot merge ${describeNode(item)}`, {
      // An item of a list from elsewhere is not wrong there, but here.
      at: value.via ? value : item,
      help: '<< takes a mapping or a list of mappings',
    })
    trace.keep(trace.claim(error, key), faults)
  }
  trace.raise(faults)
  return { hop: makeHop(key, value, [value]), mappings, position }
}

/** Applies `<<`. Keys stand in the order of their first mention. Own keys win, then earlier sources. */
function applyMerges(
  own: readonly Entry[],
  merges: readonly Merge[],
  isFirstStrongest: boolean,
): Entry[] {
  const merged = new Map<KeyIdentity, Entry | undefined>()
  const reserve = (entries: readonly Entry[]): void => {
    for (const { key } of entries) merged.set(identifyKey(key), undefined)
  }
  let reserved = 0
  for (const { position, mappings } of merges) {
    reserve(own.slice(reserved, position))
    reserved = position
    for (const { entries } of mappings) reserve(entries)
  }

  const weakestFirst = (isFirstStrongest ? merges.toReversed() : merges).flatMap(({ mappings }) =>
    mappings.toReversed(),
  )
  for (const { entries } of weakestFirst) for (const entry of entries) override(merged, entry)
  for (const entry of own) override(merged, entry)
  return [...merged.values()].filter((entry) => entry !== undefined)
}
