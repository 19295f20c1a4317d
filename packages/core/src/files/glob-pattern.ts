import { libraries } from '#platform'
import { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import { checkWrittenPath, USE_SLASHES } from './file-errors.js'

// Both keep a hostile pattern from hanging the matcher.
const MOST_ALTERNATIVES = 500
const MOST_STARS = 8

const WILDCARD = /[*?]|\[.+\]|[!@+]\(.*\)/
const ESCAPED = /\\([[\]{}()!@+,])/g

/** Expands a pattern's braces, and gives each alternative as its segments. */
export function alternativesOf(pattern: string): string[][] {
  checkWrittenPath(typeof pattern === 'string' ? literalOf(pattern) : pattern)
  const refuse = (fault: string, help?: string): YrefError =>
    new YrefError('bad-path', `the glob ${quote(pattern)} ${fault}`, { help })

  if (pattern.replace(ESCAPED, '').includes('\\')) throw refuse('has a backslash', USE_SLASHES)
  const alternatives = pattern.includes('{')
    ? libraries.braces().expand(pattern, { max: MOST_ALTERNATIVES + 1 })
    : [pattern]
  if (alternatives.length > MOST_ALTERNATIVES) {
    throw refuse(`has more than ${MOST_ALTERNATIVES} alternatives`)
  }
  return alternatives.map((alternative) => {
    checkWrittenPath(literalOf(alternative))
    if ((alternative.match(/\*+/g)?.length ?? 0) > MOST_STARS) {
      throw refuse(`has more than ${MOST_STARS} stars`)
    }
    const segments = alternative.split('/').filter((segment) => segment !== '' && segment !== '.')
    const firstWild = segments.findIndex(isWild)
    if (firstWild >= 0 && segments.includes('..', firstWild))
      throw refuse('has ".." after a wildcard')
    return segments
  })
}

/** Whether a segment can match more than one name. */
export function isWild(segment: string): boolean {
  return WILDCARD.test(segment.replace(ESCAPED, '_'))
}

/** The name that a segment without wildcards stands for. */
export function literalOf(segment: string): string {
  return segment.replace(ESCAPED, '$1')
}

/** What is syntax in a segment (an escape, a class, an extglob), or else one character that may seem so. */
const SYNTAX_OR_LOOKALIKE = /(\\.|\[[^[\]]+\]|[!@+*?]\([^()]+\))|[()|"[\]{}!+^$]/g

/**
 * Joins segments for a matcher, leaving nothing to its judgement: the brackets of `(old)` and `[x`
 * are literal, and `**` crosses folders only as a whole segment.
 */
export function patternOf(segments: readonly string[]): string {
  const exact = (segment: string): string =>
    segment
      .replace(/\*+/g, '*')
      .replace(
        SYNTAX_OR_LOOKALIKE,
        (char, syntax?: string) => syntax ?? (char === '{' ? '[{]' : `\\${char}`),
      )
  return segments.map((segment) => (segment === '**' ? segment : exact(segment))).join('/')
}

/** Whether a pattern spells out a dot that could start a name. */
export function hasExplicitDot(segments: readonly string[]): boolean {
  return segments.some((segment) => /(?:^|[(|[])\./.test(segment))
}
