import type { ScalarValue } from '@yref/core'

const WORDS: readonly (readonly [RegExp, ScalarValue])[] = [
  [/^(?:|~|null|Null|NULL)$/, null],
  [/^(?:true|True|TRUE)$/, true],
  [/^(?:false|False|FALSE)$/, false],
  [/^\+?\.(?:inf|Inf|INF)$/, Infinity],
  [/^-\.(?:inf|Inf|INF)$/, -Infinity],
  [/^\.(?:nan|NaN|NAN)$/, NaN],
]
const INTEGER = /^([-+]?)(0x[\da-f]+|0o[0-7]+|0b[01]+|0[0-7]*|[1-9]\d*)$/i
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?$/i

/** Types plain scalars as go-yaml v3 does: `010` is 8, `1_000` is 1000, and `yes` is text. */
export function goScalars(text: string): ScalarValue {
  if (/^[^-+.\d~ntf]/i.test(text)) return text
  const word = text.length <= 5 ? WORDS.find(([spelling]) => spelling.test(text)) : undefined
  if (word) return word[1]

  const digits = /^[-+\d]/.test(text) ? text.replaceAll('_', '') : text
  const [, sign, magnitude] = INTEGER.exec(digits) ?? []
  if (magnitude) return BigInt(magnitude.replace(/^0(?=\d)/, '0o')) * (sign === '-' ? -1n : 1n)
  // Go takes a float that overflows for text.
  return FLOAT.test(digits) && Number.isFinite(Number(digits)) ? Number(digits) : text
}
