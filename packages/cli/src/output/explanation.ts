import {
  formatLocation,
  toJson,
  toYaml,
  type Explanation,
  type Ingredient,
  type Node,
  type WrittenValue,
} from '@yref/core'
import type { Paint } from './terminal.js'

const MOST_LINES = 40
const WIDEST_SUMMARY = 60

/** Draws where a value came from. */
export function drawExplanation(explanation: Explanation, paint: Paint): string {
  const { path, node, steps, overrides, madeFrom = [] } = explanation
  const ingredients = flattened(madeFrom, '').slice(0, MOST_LINES)
  const places = [
    explanation,
    ...steps,
    ...ingredients.flatMap(({ value }) => value ?? []),
    ...overrides,
    ...overrides.flatMap((loser) => loser.steps),
  ].map(({ location }) => formatLocation(location))
  const width = places.reduce((widest, place) => Math.max(widest, place.length), 0)
  const row = ({ location }: Pick<WrittenValue, 'location'>, text: string): string => {
    const place = formatLocation(location)
    return `  ${paint('place', place)}${' '.repeat(width - place.length)}  ${text}`
  }
  const section = (title: string, rows: readonly string[]): string[] =>
    rows.length > 0 ? ['', paint('strong', title), ...rows] : []

  return [
    ...drawValue(path, node, paint),
    ...section('written at', [row(explanation, drawLine(explanation, paint, 'value'))]),
    ...section(
      'made from',
      ingredients.map(({ label, value }) =>
        value
          ? row(value, `${label} = ${paint('value', summarizeValue(value.node))}`)
          : `  ${' '.repeat(width)}  ${label}`,
      ),
    ),
    ...section(
      'carried by',
      steps.map((step) => row(step, paint('name', step.label))),
    ),
    ...section(
      'overrides',
      overrides.flatMap((loser) => [
        row(loser, drawLoser(loser, paint)),
        ...loser.steps.map((step) => row(step, paint('faint', `  by ${step.label}`))),
      ]),
    ),
    '',
  ].join('\n')
}

/** What a value is made from, each part followed by its own, indented. */
function flattened(ingredients: readonly Ingredient[], indent: string): Ingredient[] {
  return ingredients.flatMap((each) => [
    { ...each, label: indent + each.label },
    ...flattened(each.madeFrom, `${indent}  `),
  ])
}

function summarizeValue(node: Node): string {
  const summary = toYaml(node).trim().replace(/\n\s*/g, ' ⏎ ')
  return summary.length > WIDEST_SUMMARY ? `${summary.slice(0, WIDEST_SUMMARY)}…` : summary
}

function drawValue(path: string, node: Node, paint: Paint): string[] {
  const lines = toYaml(node).trimEnd().split('\n')
  const name = paint('strong', path)
  if (lines.length === 1 && (node.kind === 'scalar' || node.nodeCount === 1))
    return [`${name} = ${paint('value', lines.join())}`]
  const shown = lines.slice(0, MOST_LINES).map((line) => `  ${paint('value', line)}`)
  if (lines.length > MOST_LINES)
    shown.push(
      paint('faint', `  … ${lines.length - MOST_LINES} more lines; --format json has them all`),
    )
  return [`${name} =`, ...shown]
}

/** The source line, with the value in it picked out. */
function drawLine(
  { excerpt, node }: WrittenValue,
  paint: Paint,
  style: 'value' | 'warning',
): string {
  if (!excerpt) return paint('faint', '(a secret file)')
  const { text, start } = excerpt
  if (node.kind !== 'scalar') return text.trim()
  const end = start + (text.startsWith(node.text, start) ? node.text.length : excerpt.length)
  return (
    text.slice(0, start).trimStart() +
    paint(style, text.slice(start, end)) +
    text.slice(end).trimEnd()
  )
}

/** A line that does not show the value, such as the tag that made it, is followed by the value. */
function drawLoser(loser: WrittenValue, paint: Paint): string {
  const { node, excerpt } = loser
  const line = drawLine(loser, paint, 'warning')
  if (!excerpt || (node.kind === 'scalar' && excerpt.text.includes(node.text, excerpt.start)))
    return line
  const shown = paint('warning', summarizeValue(node))
  return node.kind === 'scalar' ? `${line}  ${paint('faint', '→')} ${shown}` : shown
}

/** The same facts as JSON. Values are written by `toJson`, so large integers stay exact. */
export function explanationJson(explanation: Explanation, document: number): string {
  const fields = ({ node, location, steps }: WrittenValue): string =>
    `"value":${toJson(node, { indent: 0 })},"location":${JSON.stringify(location)},"steps":${JSON.stringify(steps)}`
  const ingredient = ({ label, value, madeFrom }: Ingredient): string =>
    `{"label":${JSON.stringify(label)},${value ? `${fields(value)},` : ''}"madeFrom":[${madeFrom.map(ingredient).join()}]}`
  const { path, overrides, madeFrom = [] } = explanation
  const made = madeFrom.length > 0 ? `,"madeFrom":[${madeFrom.map(ingredient).join()}]` : ''
  const losers = overrides.map((loser) => `{${fields(loser)}}`)
  return `{"document":${document},"path":${JSON.stringify(path)},${fields(explanation)},"overrides":[${losers.join()}]${made}}`
}
