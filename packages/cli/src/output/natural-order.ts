import { byCodePoint } from '@yref/core'

/** Orders keys as go-yaml does: runs of digits by their value, and letters after everything else. */
export function naturalOrder(a: string, b: string): number {
  let at = 0
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++
  if (at === a.length || at === b.length) return a.length - b.length

  const [isLetterA, isLetterB] = [isLetter(a, at), isLetter(b, at)]
  if (isLetterA && isLetterB) return byCodePoint(a, b)
  let start = at
  while (start > 0 && /\d/.test(a.charAt(start - 1))) start--
  // A letter after digits ends a number that the other key goes on with, so it is the smaller.
  if (isLetterA !== isLetterB) return isLetterA === start < at ? -1 : 1

  const [digitsA, digitsB] = [digitsAt(a, start), digitsAt(b, start)]
  return (
    Number(BigInt(digitsA) - BigInt(digitsB)) ||
    digitsA.length - digitsB.length ||
    byCodePoint(a, b)
  )
}

function isLetter(text: string, at: number): boolean {
  const lower = text.charCodeAt(at) | 0x20
  return lower < 0x80 ? lower >= 0x61 && lower <= 0x7a : /^\p{L}/u.test(text.slice(at, at + 2))
}

function digitsAt(text: string, start: number): string {
  return /^\d{0,100}/.exec(text.slice(start))?.[0] ?? ''
}
