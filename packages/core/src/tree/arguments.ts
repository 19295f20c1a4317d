import { YrefError } from '../errors/error.js'
import { guessOrList, quote } from '../errors/wording.js'
import type { SourceNode } from '../source/source.js'
import { abbreviate } from './hops.js'
import { isNode } from './is-node.js'
import { nameKey } from './keys.js'

/** Reads a mapping's pairs, resolved or not, as a tag's named arguments. */
export function readArguments<Value, Required extends string, Optional extends string>(
  entries: readonly { readonly key: SourceNode; readonly value: Value }[],
  required: readonly Required[],
  optional: readonly Optional[] = [],
): Record<Required, Value> & Partial<Record<Optional, Value>> {
  const valid: string[] = [...required, ...optional]
  const given = new Map<string, Value>()
  for (const { key, value } of entries) {
    const name = isNode(key) ? nameKey(key) : abbreviate(key, false)
    if (!valid.includes(name)) {
      const details = { at: key, choices: () => valid, ...guessOrList(name, valid, 'arguments') }
      throw new YrefError('bad-argument', `unknown argument ${quote(name)}`, details)
    }
    // Only a mapping that is not resolved can still have a key twice.
    if (given.has(name))
      throw new YrefError('duplicate-key', `the argument ${quote(name)} is given twice`, {
        at: key,
      })
    given.set(name, value)
  }
  const missing = required.find((name) => !given.has(name))
  if (missing) throw new YrefError('bad-argument', `the argument ${quote(missing)} is missing`)
  // Every key was checked just above.
  return Object.fromEntries(given) as Record<Required, Value> & Partial<Record<Optional, Value>>
}
