import type { Entry, Node, ScalarNode } from '@yref/core'
import { decodeBase64, isDate } from './typing.js'

const [NUMBER, NULL, STRING, DATE, OTHER] = [0, 1, 2, 3, 4]
const ZERO = 0x30

/** Orders pairs as go-yaml does: booleans and numbers by value, then null, strings and dates. */
export function inKeyOrder(frozen: readonly Entry[]): Entry[] {
  // V8 walks a copy faster than a frozen array, and starting a sort costs more than this check.
  const entries = [...frozen]
  let previous: Entry | undefined
  for (const entry of entries) {
    if (previous && byKey(entry, previous) < 0) return entries.sort(byKey)
    previous = entry
  }
  return entries
}

function byKey({ key: a }: Entry, { key: b }: Entry): number {
  if (isWord(a) && isWord(b)) return naturalOrder(a.value, b.value)
  const rank = rankKey(a)
  const difference = rank - rankKey(b)
  if (difference !== 0 || a.kind !== 'scalar' || b.kind !== 'scalar') return difference
  if (rank !== NUMBER) return naturalOrder(readKeyText(a), readKeyText(b))

  const [x, y] = [a.value, b.value]
  if (typeof x === 'bigint' && typeof y === 'bigint') return Number(x - y)
  return Number(x) - Number(y) || Number(typeof y === 'boolean') - Number(typeof x === 'boolean')
}

/** Nearly every key is a string that can be neither a date nor binary. */
function isWord(key: Node): key is ScalarNode & { value: string } {
  const isString = key.kind === 'scalar' && typeof key.value === 'string'
  return isString && key.tag === undefined && key.text.charCodeAt(0) > ZERO + 9
}

function rankKey(key: Node): number {
  if (key.kind !== 'scalar') return OTHER
  if (typeof key.value === 'string') return isDate(key) ? DATE : STRING
  return key.value === null ? NULL : NUMBER
}

function readKeyText({ tag, value }: ScalarNode): string {
  if (tag !== '!!binary') return String(value)
  const bytes = Uint8Array.from(decodeBase64(String(value)), (char) => char.charCodeAt(0))
  return new TextDecoder().decode(bytes)
}

/** Runs of digits go by their value, and letters come after everything else. */
function naturalOrder(a: string, b: string): number {
  let at = 0
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++
  if (at === a.length || at === b.length) return a.length - b.length
  if (pointAt(a, at - 1) > 0xffff) at--

  const [x, y] = [pointAt(a, at), pointAt(b, at)]
  const isLetterA = isLetter(x)
  const isLetterB = isLetter(y)
  if (isLetterA && isLetterB) return x - y
  // A letter after digits ends a number that the other key goes on with, so it is the smaller.
  if (isLetterA || isLetterB) return isLetterA === isDigit(pointAt(a, at - 1)) ? -1 : 1

  // Zeros count only inside a number, which a leading 1 stands in for.
  let before = at - 1
  while (pointAt(a, before) === ZERO) before--
  const lead = (x === ZERO || y === ZERO) && isDigit(pointAt(a, before)) ? 1 : 0
  const [endA, endB] = [endOfDigits(a, at), endOfDigits(b, at)]
  const [valueA, valueB] = [readNumber(lead, a, at, endA), readNumber(lead, b, at, endB)]
  return valueA < valueB ? -1 : valueA > valueB ? 1 : endA - endB || x - y
}

function endOfDigits(text: string, at: number): number {
  while (isDigit(pointAt(text, at))) at++
  return at
}

/** Go adds the digits up in 64 bits, so a very long number wraps around. */
function readNumber(lead: number, text: string, start: number, end: number): number | bigint {
  if (end - start <= 10) {
    for (let at = start; at < end; at++) lead = lead * 10 + text.charCodeAt(at) - ZERO
    return lead
  }
  let value = BigInt(lead)
  for (let at = start; at < end; at++)
    value = BigInt.asIntN(64, value * 10n + BigInt(text.charCodeAt(at) - ZERO))
  return value
}

function pointAt(text: string, at: number): number {
  // A read out of bounds would slow every later one.
  return at < 0 || at >= text.length ? 0 : (text.codePointAt(at) ?? 0)
}

function isLetter(point: number): boolean {
  if (point >= 0x80) return /\p{L}/u.test(String.fromCodePoint(point))
  return (point | 0x20) >= 0x61 && (point | 0x20) <= 0x7a
}

function isDigit(point: number): boolean {
  if (point >= 0x80) return /\p{Nd}/u.test(String.fromCodePoint(point))
  return point >= ZERO && point <= ZERO + 9
}
