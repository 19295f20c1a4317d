import type { Comparison } from '@yref/project'
import type { Paint } from '../terminal.js'
import { layOutChange, describeOutcome, summarizeChanges, escapeInvisible } from './lines.js'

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
        const { heading, lines } = layOutChange(change, diffArrays)
        const shown = lines.map(
          ({ sign, text, place }) =>
            `    ${paint(STYLES[sign], `${sign} ${text}`)}${place ? paint('faint', place) : ''}`,
        )
        return [`  ${paint('place', heading)}`, ...shown]
      })
      const title = paint('strong', escapeInvisible(comparison.title))
      return [`${title} ${paint('faint', `(${describeOutcome(comparison)})`)}`, ...rows].join('\n')
    })
  const isAllSaid = comparisons.length === 1 && sections.length === 1
  return `${[...sections, ...(isAllSaid ? [] : [summarizeChanges(comparisons)])].join('\n\n')}\n`
}
