import type { ScalarValue } from '../source/source.js'

/** Types a plain scalar. It returns the text itself for a string, and may return any integer as a `bigint`. */
export type ScalarTyper = (text: string) => ScalarValue

const spellings = (value: ScalarValue, ...words: string[]): [string, ScalarValue][] =>
  words.flatMap((word) =>
    [word, word.toUpperCase(), word.replace(/[a-z]/, (first) => first.toUpperCase())].map(
      (spelling): [string, ScalarValue] => [spelling, value],
    ),
  )

const WORDS_12 = new Map<string, ScalarValue>([
  ...spellings(null, '', '~', 'null'),
  ...spellings(true, 'true'),
  ...spellings(false, 'false'),
  ...spellings(Infinity, '.inf', '+.inf'),
  ...spellings(-Infinity, '-.inf'),
  ...['.nan', '.NaN', '.NAN'].map((word): [string, ScalarValue] => [word, NaN]),
])
const WORDS_11 = new Map([
  ...WORDS_12,
  ...spellings(true, 'yes', 'on'),
  ...spellings(false, 'no', 'off'),
])

/** Whether a text starts as a number must: with a digit, a sign or a point. */
export function mayBeNumber(text: string): boolean {
  const first = text.charCodeAt(0)
  return first <= 0x39 && first >= 0x2b
}

/** Gives an integer as a `number` if that is exact. */
export function narrow(value: ScalarValue): ScalarValue {
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value
}

function wordOr(words: ReadonlyMap<string, ScalarValue>, text: string): ScalarValue {
  const word = text.length <= 5 ? words.get(text) : undefined
  return word === undefined ? text : word
}

/** The core schema of YAML 1.2. */
export function yaml12(text: string): ScalarValue {
  if (!mayBeNumber(text)) return wordOr(WORDS_12, text)
  if (/^\d{1,15}$/.test(text)) return Number(text)
  if (/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text)) return narrow(BigInt(text))
  if (/^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/.test(text)) return Number(text)
  return wordOr(WORDS_12, text)
}

const INTEGER_11 = /^(?:0b[01_]+|0x[\da-fA-F_]+|0[0-7_]*|[1-9][\d_]*(?::[0-5]?\d)*)$/
const FLOAT_11 = /^(?:[-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]\d+)?$/
const BASE_60_FLOAT = /^\d[\d_]*(?::[0-5]?\d)+\.[\d_]*$/

/** YAML 1.1 as PyYAML reads it: `y` and `1e3` are text, `12:30` is a number, and dates stay text. */
export function yaml11(text: string): ScalarValue {
  if (!mayBeNumber(text)) return wordOr(WORDS_11, text)
  if (FLOAT_11.test(text)) return Number(text.replaceAll('_', ''))

  const unsigned = text.replace(/^[-+]/, '')
  const sign = text.startsWith('-') ? -1 : 1
  const digits = unsigned.replaceAll('_', '')
  if (INTEGER_11.test(unsigned) && !/^0[bx]$/.test(digits)) {
    const places = digits.replace(/^0(?=\d)/, '0o').split(':')
    return narrow(BigInt(sign) * places.reduce((sum, place) => sum * 60n + BigInt(place), 0n))
  }
  if (BASE_60_FLOAT.test(unsigned)) {
    return sign * digits.split(':').reduce((sum, place) => sum * 60 + Number(place), 0)
  }
  return wordOr(WORDS_11, text)
}
