import type { Comparison } from '../change.js'
import { hunkOf, outcomeOf, summaryOf, visible } from './lines.js'

/** Gives each part of a diff its look. */
export type DiffPaint = (
  part: 'title' | 'path' | 'removed' | 'added' | 'aside',
  text: string,
) => string

const PARTS = { '-': 'removed', '+': 'added', ' ': 'aside' } as const

/** Writes every change in full, under its target and its path. */
export async function diffAsText(
  comparisons: readonly Comparison[],
  paint: DiffPaint,
): Promise<string> {
  const { diffArrays } = await import('diff')
  const sections = comparisons
    .filter(({ state }) => state !== 'unchanged')
    .map((comparison) => {
      const rows = comparison.changes.flatMap((change) => {
        const { heading, lines } = hunkOf(change, diffArrays)
        const shown = lines.map(
          ({ sign, text, place }) =>
            `    ${paint(PARTS[sign], `${sign} ${text}`)}${place ? paint('aside', place) : ''}`,
        )
        return [`  ${paint('path', heading)}`, ...shown]
      })
      const title = paint('title', visible(comparison.title))
      return [`${title} ${paint('aside', `(${outcomeOf(comparison)})`)}`, ...rows].join('\n')
    })
  const isAllSaid = comparisons.length === 1 && sections.length === 1
  return `${[...sections, ...(isAllSaid ? [] : [summaryOf(comparisons)])].join('\n\n')}\n`
}
