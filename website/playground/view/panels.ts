// The lists beneath the editors: the faults, and where a value came from.
import type { Clue, Fault, Origin, Spot } from '../load/messages.js'
import { make } from './elements.js'

type Visit = (spot: Spot) => void

/** The faults as the items of a list. */
export function drawFaults(faults: readonly Fault[], visit: Visit): Element[] {
  return faults.map(({ severity, message, help, start }) =>
    make(
      'li',
      severity,
      make('strong', '', severity),
      ...(start ? [drawSpot(start, visit)] : []),
      make('span', '', message),
      ...(help ? [make('span', 'help', help)] : []),
    ),
  )
}

/** The story of a value, or how to ask for one. */
export function drawOrigin(origin: Origin | undefined, visit: Visit): Element[] {
  if (!origin)
    return [make('p', 'help', 'Click a value of the result, or move to it with the arrow keys.')]
  const drawClue = ({ spot, text }: Clue): Element =>
    make('dd', '', ...(spot ? [drawSpot(spot, visit)] : []), make('code', '', text))
  const groups = [
    ['Written at', [origin.written]],
    ['Overrides', origin.overrides],
    ['Made from', origin.madeFrom],
    ['Carried by', origin.carriers],
  ] as const
  const rows = groups.flatMap(([title, clues]) =>
    clues.length > 0 ? [make('dt', '', title), ...clues.map(drawClue)] : [],
  )
  return [make('p', 'path', origin.path), make('dl', '', ...rows)]
}

function drawSpot(spot: Spot, visit: Visit): Element {
  const button = make('button', 'spot', `${spot.file}:${spot.line}`)
  button.onclick = () => visit(spot)
  return button
}
