import type { Comparison } from '@yref/project'
import { count } from '../terminal.js'
import {
  layOutChange,
  describeOutcome,
  summarizeChanges,
  escapeInvisible,
  type Hunk,
} from './lines.js'

/**
 * The most bytes of a comment. GitHub takes 65,536 characters, which leaves room for a few lines of
 * the user's.
 */
const ROOM = 60_000
/** For what is not in a section, and for a section's fences and notes. */
const [FRAME, SECTION_FRAME] = [500, 250]
/** A section with less has no room for a change. */
const LEAST_SECTION = 1500
const MOST_LINES = 60
const LONGEST_LINE = 300
const MOST_TITLES = 10
const LONGEST_TITLE = 100

/** Targets that changed in just the same way. */
interface ChangeGroup {
  readonly titles: string[]
  readonly outcome: string
  readonly hunks: readonly string[]
}

/** Writes a comment for a pull request. All that a user wrote stands in code, where it is only text. */
export async function diffAsMarkdown(comparisons: readonly Comparison[]): Promise<string> {
  const { diffArrays } = await import('diff')
  const byContent = new Map<string, ChangeGroup>()
  for (const comparison of comparisons) {
    if (comparison.state === 'unchanged') continue
    const hunks = comparison.changes.map((change) => writeHunk(layOutChange(change, diffArrays)))
    const outcome = describeOutcome(comparison)
    const key = JSON.stringify([outcome, hunks])
    const section = byContent.get(key) ?? { titles: [], outcome, hunks }
    byContent.set(key, section)
    section.titles.push(comparison.title)
  }

  // The small sections go first, so that the large ones share what those leave.
  const sections = [...byContent.values()]
  const sizes = new Map(sections.map((each) => [each, Buffer.byteLength(each.hunks.join(''))]))
  const bySize = sections.toSorted((a, b) => (sizes.get(a) ?? 0) - (sizes.get(b) ?? 0))
  const texts = new Map<ChangeGroup, string>()
  let room = ROOM - FRAME
  for (const [index, section] of bySize.entries()) {
    const text = writeSection(section, Math.max(LEAST_SECTION, room / (bySize.length - index)))
    const size = Buffer.byteLength(text) + 2
    if (size > room) continue
    room -= size
    texts.set(section, text)
  }

  const left = sections.flatMap((each) => (texts.has(each) ? [] : each.titles)).length
  const parts = [
    `### yref diff: ${summarizeChanges(comparisons)}`,
    ...sections.flatMap((each) => texts.get(each) ?? []),
    ...(left > 0 ? [leftOut(count(left, 'more changed target'))] : []),
  ]
  return `${parts.join('\n\n')}\n`
}

function writeSection({ titles, outcome, hunks }: ChangeGroup, room: number): string {
  const names = titles
    .slice(0, MOST_TITLES)
    .map((title) => code(cut(escapeInvisible(title), LONGEST_TITLE)))
  const more = titles.length > names.length ? ` and ${titles.length - names.length} more` : ''
  const each = titles.length > 1 && /^\d/.test(outcome) ? ' each' : ''
  const heading = `#### ${names.join(', ')}${more}: ${outcome}${each}`
  let free = room - Buffer.byteLength(heading) - SECTION_FRAME
  const shown = hunks.filter((hunk) => {
    const size = Buffer.byteLength(hunk) + 1
    if (size <= free) free -= size
    else return false
    return true
  })
  const body = shown.join('\n')
  const fence = chooseBackticks(body, 3)
  return [
    heading,
    ...(shown.length > 0 ? [`${fence}diff\n${body}\n${fence}`] : []),
    ...(shown.length < hunks.length ? [leftOut(count(hunks.length - shown.length, 'change'))] : []),
  ].join('\n\n')
}

function writeHunk({ heading, lines }: Hunk): string {
  // Each side has its own share, so that a long old value cannot crowd out the new one.
  const seen = { '-': 0, '+': 0, ' ': 0 }
  const shown = lines
    .filter(({ sign }) => ++seen[sign] <= MOST_LINES)
    .map(({ sign, text, place = '' }) => `${sign} ${cut(text)}${cut(place)}`)
  const left = lines.length - shown.length
  const note = left > 0 ? [`  … ${count(left, 'line')} left out`] : []
  return [`@@ ${cut(heading)} @@`, ...shown, ...note].join('\n')
}

function cut(text: string, most = LONGEST_LINE): string {
  if (text.length <= most) return text
  const kept = text.slice(0, most).replace(/[\ud800-\udbff]$/, '')
  return `${kept}… (${count(text.length - kept.length, 'character')} left out)`
}

function leftOut(what: string): string {
  return `_Left out to fit a comment: ${what}. Run \`yref diff\` to see everything._`
}

function code(text: string): string {
  const ticks = chooseBackticks(text, 1)
  const pad = /^[` ]|[` ]$/.test(text) ? ' ' : ''
  return ticks + pad + text + pad + ticks
}

/** A run of backticks that is longer than any in the text, which therefore cannot end its own code. */
function chooseBackticks(text: string, least: number): string {
  const runs: readonly string[] = text.match(/`+/g) ?? []
  return '`'.repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), least))
}
