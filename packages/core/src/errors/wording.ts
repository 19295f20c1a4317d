import { libraries } from '#platform'

const LONGEST_QUOTE = 200

/** The advice to use the option `lenient`, for the end of a help text. */
export const USE_LENIENT = 'use the option lenient'

/** The hint that goes with that advice. */
export const LENIENT = [{ name: 'lenient' }]

/** Control characters but tab, half surrogates, and the marks that reorder or break a line. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu

/** Spells out the characters that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => {
    if (char === '\n') return '\\n'
    return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  })
}

/** Cuts users' text to a length that suits a message. */
export function shorten(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text
}

/** Puts users' text in a message. */
export function quote(text: string): string {
  return `"${shorten(text)}"`
}

/** Lists names, up to a number that can still be read. */
export function listNames(names: readonly string[], separator = ', ', most = 20): string {
  const shown = names.slice(0, most).map(shorten)
  if (names.length > most) shown.push(`… ${names.length - most} more`)
  return shown.join(separator)
}

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_QUOTE) return undefined
  const { distance } = libraries.levenshtein()
  const fold = (text: string): string => text.normalize().toLowerCase()
  const wanted = fold(name)
  // An extension is the same in most candidates, so it earns no tolerance.
  const stem = wanted.replace(/\.(ya?ml|json)$/, '')
  let best: string | undefined
  let bound = 1 + Math.min(3, Math.floor((stem.length + 2) / 3))
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > 3) continue
    const folded = fold(candidate)
    const edits = distance(wanted, folded)
    // Two letters that change places are one slip.
    const gap = edits === 2 && [...wanted].sort().join() === [...folded].sort().join() ? 1 : edits
    if (gap < bound) [best, bound] = [candidate, gap]
  }
  return best
}

/** What a fault says of a name that is not known. Spread it into the details of an error or a warning. */
export interface NameGuess {
  /** The name that is not known. */
  readonly subject: string
  /** The candidate that was probably meant, if any is close. */
  readonly suggestion?: string
  /** `did you mean "…"?`, if there is a suggestion. */
  readonly help?: string
}

/**
 * Guesses which candidate a name is a misspelling of, for a fault's help and an editor's quick fix.
 *
 * @example
 * ```ts
 * throw new YrefError('bad-argument', `unknown unit "${unit}"`, guessName(unit, ['ms', 'sec']))
 * ```
 */
export function guessName(name: string, candidates: Iterable<string>): NameGuess {
  const suggestion = nearest(name, candidates)
  if (suggestion === undefined) return { subject: name }
  return { subject: name, suggestion, help: `did you mean ${quote(suggestion)}?` }
}

/** The same as `guessName`, but if no candidate is close, the help lists them all. */
export function guessOrList(name: string, valid: readonly string[], plural: string): NameGuess {
  const all = valid.length > 0 ? `the ${plural} are: ${listNames(valid)}` : `there are no ${plural}`
  return { help: all, ...guessName(name, valid) }
}
