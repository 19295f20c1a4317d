import { formatLocation, toYaml } from '@yref/core'
import type { Change, ChangeSide, Comparison } from '@yref/project'
import { matchCommon, type DiffArrays } from '@yref/project/internal'
import { count } from '../terminal.js'

/** How many equal lines stay on each side of a change in a long text. */
const CONTEXT = 2
/**
 * The widest value that places are lined up after. A longer one pushes only its own place to the
 * right.
 */
const WIDEST_COLUMN = 48
const UNSAFE = /(?!\t)[\p{Cc}\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu

/** One line of a value. */
export interface DiffLine {
  readonly sign: '-' | '+' | ' '
  readonly text: string
  /** Where the side is written, on its first line, with the spaces that line it up. */
  readonly place?: string
}

/** A change, laid out for a reader. */
export interface Hunk {
  readonly heading: string
  readonly lines: readonly DiffLine[]
}

/** Lays a change out. Of two texts of several lines, it keeps the lines that differ and those near them. */
export function layOutChange(change: Change, search: DiffArrays): Hunk {
  const { before, after } = change
  const [old, fresh] = [writeLines(before), writeLines(after)]
  const isText = [before, after].every((side) => side?.value.kind === 'scalar')
  // The first lines hold the places, so they never match.
  const rest = (texts: string[]): (string | undefined)[] => [undefined, ...texts.slice(1)]
  const common = isText && old.length > 1 ? matchCommon(search, rest(old), rest(fresh)) : []
  const width = Math.min(WIDEST_COLUMN, Math.max(old[0]?.length ?? 0, fresh[0]?.length ?? 0))
  const line = (sign: '-' | '+', index: number): DiffLine => {
    const [side, text = ''] = sign === '-' ? [before, old[index]] : [after, fresh[index]]
    if (!side || index > 0) return { sign, text }
    const gap = ' '.repeat(Math.max(0, width - text.length) + 2)
    return { sign, text, place: `${gap}# ${escapeInvisible(formatLocation(side.location))}` }
  }

  const lines: DiffLine[] = []
  let [from, to] = [0, 0]
  for (const [a, b] of [...common, [old.length, fresh.length] as const]) {
    while (from < a) lines.push(line('-', from++))
    while (to < b) lines.push(line('+', to++))
    if (a < old.length) lines.push({ sign: ' ', text: old[a] ?? '' })
    ;[from, to] = [a + 1, b + 1]
  }
  return { heading: escapeInvisible(nameChange(change)), lines: keepNearChanges(lines) }
}

function nameChange({ document, path, selector = path }: Change): string {
  const whole = document === undefined ? '(the whole document)' : `document ${document}`
  const namesDocument = selector.startsWith('[') && !path.startsWith('[')
  return selector === '.'
    ? whole
    : document === undefined || namesDocument
      ? selector
      : `${whole}: ${selector}`
}

/** `2 changes`, or what else became of a result. */
export function describeOutcome({ state, changes }: Comparison): string {
  return state === 'changed' ? count(changes.length, 'change') : state
}

/** `3 changes in 2 of 5 targets`. */
export function summarizeChanges(comparisons: readonly Comparison[]): string {
  const total = comparisons.reduce((sum, { changes }) => sum + changes.length, 0)
  const touched = comparisons.filter(({ state }) => state !== 'unchanged').length
  const changes = touched === 0 ? 'no changes' : count(total, 'change')
  if (comparisons.length === 1) return changes
  const some = touched === 0 || touched === comparisons.length ? '' : `${touched} of `
  return `${changes} in ${some}${count(comparisons.length, 'target')}`
}

/** Spells out what would move the cursor, turn the text around or not be seen. */
export function escapeInvisible(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

function writeLines(side: ChangeSide | undefined): string[] {
  return side ? toYaml([side.value]).replace(/\n$/, '').split('\n').map(escapeInvisible) : []
}

function keepNearChanges(lines: readonly DiffLine[]): DiffLine[] {
  const isNear = (index: number): boolean =>
    lines.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(({ sign }) => sign !== ' ')
  return lines.flatMap((line, index): DiffLine | DiffLine[] =>
    isNear(index) ? line : isNear(index - 1) ? { sign: ' ', text: '…' } : [],
  )
}
