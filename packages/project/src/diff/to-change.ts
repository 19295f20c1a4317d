import { isSecret, locate, toJson, toYaml, withoutSecrets, type Node } from '@yref/core'
import type { Change } from '../change.js'

/** The two sides of a change, safe to show. What takes a secret's place, or gives it up, is hidden too. */
export function sidesOf(before: Node | undefined, after: Node | undefined): Omit<Change, 'path'> {
  const secret = [before, after].find((node) => node && isSecret(node))
  const side = (node: Node): Change['before'] => ({
    value: withoutSecrets(secret ?? node),
    location: locate(node),
  })
  return {
    kind: before && after ? 'changed' : after ? 'added' : 'removed',
    ...(before && { before: side(before) }),
    ...(after && { after: side(after) }),
  }
}

/** A key as a step of a path. */
export function stepOf(key: Node, mapping: Node): string {
  const shown = withoutSecrets(secretOf(key, mapping) ?? key)
  if (key.kind !== 'scalar') return toYaml([shown]).trimEnd()
  if (secretOf(key, mapping) && shown.kind === 'scalar') return shown.text
  if (typeof key.value === 'string') return key.value
  return typeof key.value === 'number' && !Number.isFinite(key.value)
    ? String(key.value)
    : toJson(key)
}

/** The keys that a secret file writes are names, not secrets. One that is put in as a key is. */
function secretOf(key: Node, mapping: Node): Node | undefined {
  if (key.kind === 'scalar') return isSecret(key) && !mapping.source.secret ? key : undefined
  return firstOf(childrenOf(key), (child) => secretOf(child, mapping))
}

function childrenOf(node: Node): readonly Node[] {
  if (node.kind === 'mapping') return node.entries.flatMap(({ key, value }) => [key, value])
  return node.kind === 'sequence' ? node.items : node.kind === 'tagged' ? [node.content] : []
}

function firstOf<T>(items: readonly T[], find: (item: T) => Node | undefined): Node | undefined {
  for (const item of items) {
    const found = find(item)
    if (found) return found
  }
  return undefined
}
