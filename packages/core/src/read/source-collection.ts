import type {
  Place,
  Source,
  SourceEntry,
  SourceMapping,
  SourceNode,
  SourceSequence,
} from '../source/source.js'
import { readArguments } from '../tree/arguments.js'
import { makeMapping, makeSequence } from '../tree/construct.js'
import { isNode } from '../tree/is-node.js'
import { isMergeKey } from '../tree/keys.js'
import type { Entry } from '../tree/nodes.js'

/** Up to here, comparing keys pair by pair is cheaper than a set. */
const FEW_KEYS = 8

/** A mapping that holds something to resolve. */
class UnresolvedMapping implements SourceMapping {
  readonly kind = 'mapping'

  constructor(
    readonly source: Source,
    readonly offset: number,
    readonly entries: readonly SourceEntry[],
    readonly tag: string | undefined,
  ) {}

  args<Required extends string, Optional extends string = never>(
    required: readonly Required[],
    optional?: readonly Optional[],
  ): Record<Required, SourceNode> & Partial<Record<Optional, SourceNode>> {
    return readArguments(this.entries, required, optional)
  }
}

/** Makes a list, already resolved if it holds nothing to resolve. */
export function sourceSequence(
  at: Place,
  items: SourceNode[],
  tag: string | undefined,
): SourceSequence {
  if (items.every(isNode)) return makeSequence(at, items, tag)
  return { kind: 'sequence', source: at.source, offset: at.offset, items, tag }
}

/** Makes a mapping from keys and values in turn, already resolved if it holds nothing to resolve. */
export function sourceMapping(
  at: Place,
  nodes: SourceNode[],
  tag: string | undefined,
): SourceMapping {
  const entries = new Array<SourceEntry>(nodes.length >> 1)
  let key: SourceNode | undefined
  let count = 0
  for (const node of nodes) {
    if (key) entries[count++] = { key, value: node }
    key = key ? undefined : node
  }
  if (entries.every(isSettled) && !repeatsKey(entries)) return makeMapping(at, entries, tag)
  return new UnresolvedMapping(at.source, at.offset, entries, tag)
}

function isSettled(entry: SourceEntry): entry is Entry {
  const { key, value } = entry
  return key.kind === 'scalar' && isNode(key) && isNode(value) && !isMergeKey(key)
}

function repeatsKey(entries: readonly Entry[]): boolean {
  if (entries.length > FEW_KEYS) return new Set(entries.map(keyOf)).size < entries.length
  for (let later = 1; later < entries.length; later++) {
    const key = keyOf(entries[later])
    for (let earlier = 0; earlier < later; earlier++) {
      const other = keyOf(entries[earlier])
      if (key === other || Object.is(key, other)) return true
    }
  }
  return false
}

function keyOf(entry: Entry | undefined): unknown {
  return entry?.key.kind === 'scalar' ? entry.key.value : entry
}
