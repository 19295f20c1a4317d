import type { ScalarValue } from '@yref/core'

const WORDS: readonly (readonly [RegExp, ScalarValue])[] = [
  [/^(?:|~|null|Null|NULL)$/, null],
  [/^(?:true|True|TRUE)$/, true],
  [/^(?:false|False|FALSE)$/, false],
  [/^\+?\.(?:inf|Inf|INF)$/, Infinity],
  [/^-\.(?:inf|Inf|INF)$/, -Infinity],
  [/^\.(?:nan|NaN|NAN)$/, NaN],
]
const PREFIXED = /^([-+]?)(0x[\da-f]+|0o?[0-7]+|0b[01]+)$/i
/** go-yaml also takes a sign that comes after these two prefixes. */
const INNER_SIGN = /^(0[bo])([-+])/
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?$/i

/** Types plain scalars as go-yaml v3 does: `010` is 8, `1_000` is 1000, and `yes` is text. An integer is a `bigint`. */
export function goScalars(text: string): ScalarValue {
  if (/^[^-+.\d~ntf]/i.test(text)) return text
  const word = text.length <= 5 ? WORDS.find(([spelling]) => spelling.test(text)) : undefined
  if (word) return word[1]

  // After a leading point, an underscore must stand between two digits.
  const digits = text.replace(/^[-+\d]/.test(text) ? /_/g : /(?<=\d)_(?=\d)/g, '')
  const prefixed = prefixedInteger(digits)
  if (prefixed !== undefined) return prefixed
  if (!FLOAT.test(digits)) return text
  const float = Number(digits)
  // Go makes a float of a decimal that is too long, or that starts like an octal. No digit may be lost.
  const isExact = /^[-+]?0\d/.test(digits) && Number.isSafeInteger(float)
  if (!isExact && /^[-+]?\d+$/.test(digits)) return BigInt(digits)
  // Go takes a float that overflows for text.
  return Number.isFinite(float) ? float : text
}

/** Reads hex, octal or binary that fits in 64 bits, one of which a sign takes. */
function prefixedInteger(digits: string): bigint | undefined {
  const [, sign, magnitude] = PREFIXED.exec(digits.replace(INNER_SIGN, '$2$1')) ?? []
  if (!magnitude) return undefined
  const value = BigInt(magnitude.replace(/^0(?=\d)/, '0o')) * (sign === '-' ? -1n : 1n)
  return value === (sign ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) ? value : undefined
}
