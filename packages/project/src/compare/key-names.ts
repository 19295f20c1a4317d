import {
  isSecret,
  isSecretKey,
  listChildren,
  toJson,
  toYaml,
  withoutSecrets,
  type Node,
} from '@yref/core'

/** A mapping's key as a step of a path, with `<secret>` for one that must not be shown. */
export function nameKey(key: Node): string {
  const secret = findSecret(key)
  const shown = withoutSecrets(secret ?? key)
  if (key.kind !== 'scalar') return toYaml([shown]).trimEnd()
  if (secret && shown.kind === 'scalar') return shown.text
  if (typeof key.value === 'string') return key.value
  return typeof key.value === 'number' && !Number.isFinite(key.value)
    ? String(key.value)
    : toJson(key)
}

/** The secret that a key is, or holds. */
function findSecret(key: Node): Node | undefined {
  if (key.kind === 'scalar') return isSecretKey(key) ? key : undefined
  return listChildren(key)
    .map((child) => (isSecret(child) ? child : findSecret(child)))
    .find(Boolean)
}
