import { YrefError } from '../errors/error.js'
import { formatLocation, locate } from '../errors/locate.js'
import { quote } from '../errors/wording.js'
import type { Load } from '../load/load.js'
import type { Place } from '../read/source.js'
import type { Task } from '../task.js'
import { hop, placeOfUse, type Hop } from '../tree/hops.js'
import { identityOf, isMergeKey, labelOf, override, type KeyIdentity } from '../tree/keys.js'
import { isNode, makeMapping } from '../tree/make.js'
import {
  describeNode,
  OMIT,
  type Entry,
  type MappingNode,
  type Node,
  type Outcome,
} from '../tree/nodes.js'
import { redact } from '../tree/secrets.js'
import type { SourceMapping, SourceScalar } from '../tree/source-nodes.js'

/** What one `<<` brings in. */
interface Merge {
  readonly hop: Hop
  /** The mappings, as written: the first wins. */
  readonly mappings: readonly MappingNode[]
  /** How many own keys come before it. */
  readonly position: number
}

/** Resolves a mapping's keys and values, checks that the keys differ, and applies `<<`. */
export function* resolveMapping(load: Load, node: SourceMapping): Task<Node> {
  const { resolver, trace } = load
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
    if (value === OMIT || !key) continue

    try {
      if (!isMergeKey(entry.key)) {
        // Where the value has failed, `check` still wants to know whether the key is repeated.
        addOwn(load, own, { key, value: value ?? key })
      } else if (value) {
        if (merges[0])
          repeatedKey(
            load,
            key,
            merges[0].hop.by,
            'merge several mappings with a list: <<: [*a, *b]',
          )
        merges.push(mergeOf(load, entry.key, value, own.size))
      }
    } catch (error) {
      keep(error)
    }
  }
  trace.raise(faults)
  if (merges.length === 0) return makeMapping(node, [...own.values()], node.tag)
  const hops = merges.map((merge) => merge.hop)
  return makeMapping(node, applyMerges([...own.values()], merges), node.tag, hops)
}

function addOwn(load: Load, own: Map<KeyIdentity, Entry>, entry: Entry): void {
  const { key } = entry
  load.budget.key(key)
  if (key.kind === 'mapping' && key.source.text.startsWith('{{', key.offset - 1)) {
    const help = 'if it is a template, put it in quotes'
    load.trace.warn('bad-key', '"{{" starts a mapping whose key is a mapping', { at: key, help })
  }
  const earlier = own.get(identityOf(key))
  if (earlier) repeatedKey(load, key, earlier.key, 'remove or rename one of them')
  override(own, entry)
}

function repeatedKey({ settings, trace }: Load, key: Node, earlier: Place, help: string): void {
  const first = formatLocation(locate(placeOfUse(earlier)))
  const label = labelOf(key)
  const name = redact(label, [key]) === label ? `the key ${quote(label)}` : 'a secret key'
  const message = `${name} is defined twice; the first is at ${first}`
  if (settings.duplicateKeys === 'error')
    throw new YrefError('duplicate-key', message, { at: key, help })
  trace.warn('duplicate-key', message, { at: key, help: `the last one is used; ${help}` })
}

function mergeOf({ budget, trace }: Load, key: SourceScalar, value: Node, position: number): Merge {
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
  return { hop: hop(key, value, [value]), mappings, position }
}

/** Keys stand in the order of their first mention. Own keys win, then earlier sources. */
function applyMerges(own: readonly Entry[], merges: readonly Merge[]): Entry[] {
  const merged = new Map<KeyIdentity, Entry | undefined>()
  const reserve = (entries: readonly Entry[]): void => {
    for (const { key } of entries) merged.set(identityOf(key), undefined)
  }
  let reserved = 0
  for (const { position, mappings } of merges) {
    reserve(own.slice(reserved, position))
    reserved = position
    for (const { entries } of mappings) reserve(entries)
  }

  const weakestFirst = merges.flatMap(({ mappings }) => mappings.toReversed())
  for (const { entries } of weakestFirst) for (const entry of entries) override(merged, entry)
  for (const entry of own) override(merged, entry)
  return [...merged.values()].filter((entry) => entry !== undefined)
}
