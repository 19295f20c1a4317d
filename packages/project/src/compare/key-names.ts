import { isSecret, listChildren, toJson, toYaml, withoutSecrets, type Node } from '@yref/core'

/** A mapping's key as a step of a path, with `<secret>` for one that must not be shown. */
export function nameKey(key: Node, mapping: Node): string {
  const secret = findSecret(key, mapping)
  const shown = withoutSecrets(secret ?? key)
  if (key.kind !== 'scalar') return toYaml([shown]).trimEnd()
  if (secret && shown.kind === 'scalar') return shown.text
  if (typeof key.value === 'string') return key.value
  return typeof key.value === 'number' && !Number.isFinite(key.value)
    ? String(key.value)
    : toJson(key)
}

/** The keys that a secret file writes are names, not secrets. One that is put in as a key is. */
function findSecret(key: Node, mapping: Node): Node | undefined {
  if (key.kind === 'scalar') return isSecret(key) && !mapping.source.secret ? key : undefined
  return listChildren(key)
    .map((child) => findSecret(child, mapping))
    .find(Boolean)
}
