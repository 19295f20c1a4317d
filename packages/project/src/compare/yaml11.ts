// How a reader of YAML 1.1, such as PyYAML, takes a plain scalar. Most tools that read configuration are one.
import { yaml11, yaml12, type ScalarNode } from '@yref/core'

const DATE =
  /^(?:\d{4}-\d\d-\d\d|\d{4}-\d\d?-\d\d?(?:[Tt]|[ \t]+)\d\d?:\d\d:\d\d(?:\.\d*)?(?:[ \t]*(?:Z|[-+]\d\d?(?::\d\d)?))?)$/
/** Text to `yaml11`, but booleans or special keys to some readers. */
const SPECIAL = /^(?:[yYnN=]|<<)$/

/** The type that a plain spelling has in YAML 1.1. */
export function typeInYaml11(text: string): string {
  if (DATE.test(text)) return 'date'
  const value = yaml11(text)
  return value === null ? 'null' : typeof value === 'bigint' ? 'number' : typeof value
}

/** What YAML 1.1 makes of a scalar in the output, if that is not its value. */
export function readAsYaml11({
  style,
  tag,
  text,
  value,
}: Pick<ScalarNode, 'style' | 'tag' | 'text' | 'value'>): string | undefined {
  // The output keeps a plain spelling only if YAML 1.2 reads it as the value. Any other is safe.
  if (style !== 'plain' || tag !== undefined || !Object.is(yaml12(text), value)) return undefined
  if (DATE.test(text) || SPECIAL.test(text)) return 'typed'
  const old = yaml11(text)
  return Object.is(old, value) || (old === 0 && value === 0)
    ? undefined
    : `${typeof old} ${String(old)}`
}
