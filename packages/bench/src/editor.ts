import type { Session } from './children/editor.js'
import { measure, median } from './measure.js'
import { bin, child, verdict, type Bench } from './table.js'
import { range, WORKLOADS } from './workloads.js'

const YREF = bin('yref')
const EDITOR = child('editor')
const FRAGMENT = 'services/000007.yaml'

const ms = (seconds: number): string => `${(seconds * 1000).toFixed(seconds < 0.1 ? 1 : 0)} ms`

function runSession(folder: string, edits: number): Session {
  // The child prints one.
  return JSON.parse(measure(folder, [EDITOR, YREF, FRAGMENT, String(edits)]).stdout) as Session
}

/** The language server: a keystroke, its memory over many, and its start among unrelated files. */
export function* editor({ runs, write }: Bench): Iterable<string[]> {
  yield ['what', 'takes', 'against', 'which takes', 'ratio', 'required']
  const row = (what: string, own: number, against: string, other: number, show = ms): string[] => [
    what,
    show(own),
    against,
    show(other),
    `${(own / other).toFixed(3)}×`,
  ]
  const without = (name: string, files: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(files).filter(([each]) => each !== name))

  const wide = write(without('xref.yaml', WORKLOADS.wide(1)))
  const check = median(
    range(runs).map(() => measure(wide, [YREF, 'check', 'reference.yaml']).seconds),
  )
  const { keystroke, memory } = runSession(wide, 1000)
  const [early = NaN, late = NaN] = memory
  yield [
    ...row('a keystroke on wide', keystroke, 'yref check', check),
    `${verdict(keystroke <= check / 5, '1/5')}; ${verdict(keystroke <= check / 15, 'aim 1/15')}`,
  ]
  yield [
    ...row('memory after 1,000 edits', late, 'after 100', early, (each) => `${each.toFixed(1)} MB`),
    verdict(late <= early * 1.1, 'flat'),
  ]

  const small = without('xref.yaml', WORKLOADS.small())
  const unrelated = range(20_000).map((i) => [`other/${i % 200}/${i}.yaml`, `id: ${i}\n`] as const)
  const folders = [write(small), write({ ...small, ...Object.fromEntries(unrelated) })]
  const rounds = range(runs).map(() => folders.map((folder) => runSession(folder, 10)))
  const middle = (side: number, part: 'first' | 'keystroke' | 'whole'): number =>
    median(rounds.map((round) => round[side]?.[part] ?? NaN))
  for (const [part, what] of [
    ['first', 'the first diagnostics, among 20,000 files'],
    ['keystroke', 'a keystroke during their scan'],
    ['whole', 'the first "find references"'],
  ] as const)
    yield [...row(what, middle(1, part), 'without them', middle(0, part)), '']
}
