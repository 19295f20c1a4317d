import type { ScalarValue, SourceNode, SourceScalar } from '../source/source.js'
import type { Entry, Node } from './nodes.js'

/** Equal keys have identities that a `Map` takes for the same. `1` and `"1"` are not equal. */
export type KeyIdentity = ScalarValue

/** To search so few pairs for a key costs less than to index them. */
export const FEW_PAIRS = 8

/** The identity of a key. */
export function identifyKey(key: Node | ScalarValue): KeyIdentity {
  if (typeof key === 'object' && key !== null) {
    return key.kind === 'scalar' ? identifyKey(key.value) : `\0${canonical(key)}`
  }
  // A collection's identity starts with one NUL, so a string's may not.
  return typeof key === 'string' && key.charCodeAt(0) === 0 ? `\0${key}` : key
}

function canonical(node: Node): string {
  switch (node.kind) {
    case 'scalar':
      return typeof node.value === 'string' ? JSON.stringify(node.value) : String(node.value)
    case 'sequence':
      return `[${node.items.map(canonical).join(', ')}]`
    case 'mapping': {
      const pairs = node.entries.map(({ key, value }) => `${canonical(key)}: ${canonical(value)}`)
      return `{${pairs.sort().join(', ')}}`
    }
    case 'tagged':
      return `${node.tag} ${canonical(node.content)}`
  }
}

/** A key as a message or a sort sees it. For a scalar, this is its name in values and in JSON. */
export function nameKey(key: Node): string {
  if (key.kind !== 'scalar') return canonical(key)
  return typeof key.value === 'string' ? key.value : spellForJson(key)
}

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/

/** Spells a scalar that is not a string. A number keeps its own spelling where JSON allows it. */
export function spellForJson({ text, value }: SourceScalar): string {
  const isOwn = typeof value === 'number' && JSON_NUMBER.test(text) && Number(text) === value
  return isOwn ? text : String(value)
}

/** Whether a key is `<<` and means it: a quoted or `!!str` one is an ordinary key. */
export function isMergeKey(key: SourceNode): key is SourceScalar {
  if (key.kind !== 'scalar' || key.text !== '<<') return false
  return key.tag === undefined ? key.style === 'plain' : key.tag === '!!merge'
}

/** Sets a pair over any with an equal key, which keeps its position and is remembered. */
export function override(entries: Map<KeyIdentity, Entry | undefined>, entry: Entry): void {
  const identity = identifyKey(entry.key)
  const earlier = entries.get(identity)
  if (earlier === undefined || earlier === entry) entries.set(identity, entry)
  else {
    const overrides = [...(entry.overrides ?? []), earlier]
    entries.set(identity, { key: entry.key, value: entry.value, overrides })
  }
}

/** The pairs with the same key that a pair has replaced, the strongest first. */
export function overriddenBy(entry: Entry): Entry[] {
  if (!entry.overrides) return []
  const losers = new Set(entry.overrides)
  // A set's iterator reaches what is added meanwhile.
  for (const loser of losers) for (const each of loser.overrides ?? []) losers.add(each)
  return [...losers]
}
