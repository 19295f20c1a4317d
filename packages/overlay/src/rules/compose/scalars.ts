// Compose reads plain scalars by Go's rules, and then prints them to get a text: `022` becomes `18`.
import type { ScalarNode } from '@yref/core'

const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/
const INTEGER = /^([-+]?)(0x[\da-f]+|0o?[0-7]+|0b[01]+|[1-9]\d*|0)$/i
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?$/i
const DATE = /^\d{4}-\d\d?-\d\d?(?:$|[Tt ]+\d\d?:)/
const NOT_FINITE = /^[-+]?\.(?:inf|nan)$/i

/** The text that Compose makes of a scalar. There is none for the few that only Compose can spell, such as dates. */
export function spellAsCompose({ text, value, style, tag }: ScalarNode): string | undefined {
  if (tag !== undefined && typeof value !== 'string') return undefined
  if (typeof value === 'string' && (style !== 'plain' || tag !== undefined)) return text
  if (BOOLEAN.test(text)) return text.toLowerCase()
  if (!/^[-+.\d]/.test(text)) return text
  if (DATE.test(text) || NOT_FINITE.test(text)) return undefined
  const digits = text.replaceAll('_', '')
  return spellInteger(digits) ?? (FLOAT.test(digits) ? spellFloat(Number(digits)) : text)
}

/** An integer that fits in 64 bits. Compose reads a larger one as a float, and `-0` too. */
function spellInteger(digits: string): string | undefined {
  const [, sign, unsigned] = INTEGER.exec(digits) ?? []
  if (unsigned === undefined || digits === '-0') return undefined
  const size = BigInt(unsigned.replace(/^0(?=\d)/, '0o'))
  const value = sign === '-' ? -size : size
  return value >= -(2n ** 63n) && value < 2n ** 64n ? String(value) : undefined
}

/** A float as Go prints it: `0.5`, `1e+06`, `1e-05`. */
function spellFloat(value: number): string | undefined {
  if (!Number.isFinite(value)) return undefined
  if (Object.is(value, -0)) return '-0'
  const size = Math.abs(value)
  if (size === 0 || (size >= 1e-4 && size < 1e6)) return String(value)
  return value.toExponential().replace(/(?<=e[-+])\d$/, '0$&')
}
