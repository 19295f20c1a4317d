import type { Comparison } from '@yref/project'
import type { Paint } from '../terminal.js'
import { hunkOf, outcomeOf, summaryOf, visible } from './lines.js'

const STYLES = { '-': 'bad', '+': 'value', ' ': 'faint' } as const

/** Writes every change in full, under its target and its path. */
export async function diffAsText(
  comparisons: readonly Comparison[],
  paint: Paint,
): Promise<string> {
  const { diffArrays } = await import('diff')
  const sections = comparisons
    .filter(({ state }) => state !== 'unchanged')
    .map((comparison) => {
      const rows = comparison.changes.flatMap((change) => {
        const { heading, lines } = hunkOf(change, diffArrays)
        const shown = lines.map(
          ({ sign, text, place }) =>
            `    ${paint(STYLES[sign], `${sign} ${text}`)}${place ? paint('faint', place) : ''}`,
        )
        return [`  ${paint('place', heading)}`, ...shown]
      })
      const title = paint('strong', visible(comparison.title))
      return [`${title} ${paint('faint', `(${outcomeOf(comparison)})`)}`, ...rows].join('\n')
    })
  const isAllSaid = comparisons.length === 1 && sections.length === 1
  return `${[...sections, ...(isAllSaid ? [] : [summaryOf(comparisons)])].join('\n\n')}\n`
}
