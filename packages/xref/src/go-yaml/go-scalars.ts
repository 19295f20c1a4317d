import type { ScalarValue } from '@yref/core'

const spelled = (value: ScalarValue, ...words: string[]): [string, ScalarValue][] =>
  words.map((word) => [word, value])

const WORDS = new Map([
  ...spelled(null, '', '~', 'null', 'Null', 'NULL'),
  ...spelled(true, 'true', 'True', 'TRUE'),
  ...spelled(false, 'false', 'False', 'FALSE'),
  ...spelled(Infinity, '.inf', '.Inf', '.INF', '+.inf', '+.Inf', '+.INF'),
  ...spelled(-Infinity, '-.inf', '-.Inf', '-.INF'),
  ...spelled(NaN, '.nan', '.NaN', '.NAN'),
])
const COLON = 0x3a
const NUMBER_CHARACTERS = /^[-+.\d][-+.\d_a-fox]*$/i
const DECIMAL = /^[1-9]\d*$/
const PREFIXED = /^([-+]?)(0x[\da-f]+|0o?[0-7]+|0b[01]+)$/i
/** go-yaml also takes a sign that comes after these two prefixes. */
const INNER_SIGN = /^(0[bo])([-+])/
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?$/i

/** Types plain scalars as go-yaml v3 does: `010` is 8, `1_000` is 1000, and `yes` is text. An integer is a `bigint`. */
export function goScalars(text: string): ScalarValue {
  const word = text.length <= 5 ? WORDS.get(text) : undefined
  if (word !== undefined) return word
  // A number starts with a digit, a sign or a point, and all of those come before the colon.
  if (text.charCodeAt(0) >= COLON || !NUMBER_CHARACTERS.test(text)) return text
  if (DECIMAL.test(text)) return BigInt(text)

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
  if (digits.includes('.')) return undefined
  const [, sign, magnitude] = PREFIXED.exec(digits.replace(INNER_SIGN, '$2$1')) ?? []
  if (!magnitude) return undefined
  const value = BigInt(magnitude.replace(/^0(?=\d)/, '0o')) * (sign === '-' ? -1n : 1n)
  return value === (sign ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value)) ? value : undefined
}
