import { libraries } from '#platform'
import { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import { checkWrittenPath, USE_SLASHES } from './file-errors.js'
import { everyPart, plainStart, parseSegments, type Segment } from './glob-syntax.js'

// These two limits bound the work that one pattern can ask for.
const MOST_ALTERNATIVES = 500
const MOST_NESTED_GROUPS = 32

const SURE_ESCAPE = /\\[[\]{}()!@+,]/g
const ESCAPE = /\\([^\p{L}\p{N}_/])/gu

/** Expands a pattern's braces, and gives each alternative that could match a file as its segments. */
export function parseGlob(pattern: string): Segment[][] {
  checkWrittenPath(typeof pattern === 'string' ? unescaped(pattern) : pattern)
  if (pattern.replace(ESCAPE, '').includes('\\')) throw backslashError(pattern)
  // The expansion takes one backslash from each pair.
  const alternatives = pattern.includes('{')
    ? libraries.braces().expand(pattern.replaceAll('\\\\', '$&$&'), { max: MOST_ALTERNATIVES + 1 })
    : [pattern]
  if (alternatives.length > MOST_ALTERNATIVES) {
    throw refuse(pattern, `has more than ${MOST_ALTERNATIVES} alternatives`)
  }
  return alternatives.flatMap((alternative) => {
    checkWrittenPath(unescaped(alternative))
    const written = parseSegments(alternative)
    const segments = written.filter((segment) => !['', '.'].includes(readPlainName(segment) ?? '*'))
    if (countNestedGroups(segments) > MOST_NESTED_GROUPS) {
      throw refuse(pattern, `has more than ${MOST_NESTED_GROUPS} groups within groups`)
    }
    const names = segments.map(readPlainName)
    const firstWild = names.indexOf(undefined)
    if (firstWild < 0) return [segments]
    if (names.includes('..', firstWild)) throw refuse(pattern, 'has ".." after a wildcard')
    // With a final slash, only folders match.
    return segments.at(-1) === written.at(-1) ? [segments] : []
  })
}

/** The name that a segment stands for, unless it has a wildcard. */
export function readPlainName({ parts }: Segment): string | undefined {
  const chars = plainStart(parts)
  return chars.length === parts.length ? chars.join('') : undefined
}

/** Refuses a pattern that matched nothing, if an escape in it may be Windows' separator: `sub\*`. */
export function checkUnmatched(pattern: string): void {
  if (pattern.replace(SURE_ESCAPE, '').includes('\\')) throw backslashError(pattern)
}

function unescaped(pattern: string): string {
  return pattern.includes('\\') ? pattern.replace(ESCAPE, '$1') : pattern
}

function countNestedGroups(segments: readonly Segment[]): number {
  const within = segments
    .flatMap(({ parts }) => parts)
    .flatMap((part) => (part.kind === 'group' ? part.choices.flat() : []))
  return everyPart(within).filter(({ kind }) => kind === 'group').length
}

function backslashError(pattern: string): YrefError {
  return refuse(pattern, 'has a backslash', USE_SLASHES)
}

function refuse(pattern: string, fault: string, help?: string): YrefError {
  return new YrefError('bad-path', `the glob ${quote(pattern)} ${fault}`, { help })
}
