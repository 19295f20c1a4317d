import { inTurn, measure, type Cost } from './measure.js'
import { bin, cost, times, verdict, type Bench } from './table.js'
import { joined, range, type Files } from './workloads.js'

const makeLoop = (turns: number): Files => ({
  'app.yaml': `jobs: !each
  for:
    pkg: [${range(turns / 100).join(', ')}]
    py: [${range(50).join(', ')}]
    os: [ubuntu, windows]
  key: !format test-\${pkg}-\${py}-\${os}
  do:
    runs-on: !format \${os}-latest
    steps:
      - !if {test: !format "\${os}", is: windows, then: {run: setup}}
      - run: !format tox -e \${py}-\${pkg}
`,
})

/** Files of 1,000 lines, each of which has a tenth of its services to itself. */
function makeValues(count: number): Files {
  const service = (file: number, i: number): string =>
    `# Service ${i}.\nservice${i}:\n  image: shop/app:${i % 10 === file % 10 ? file : 'stable'}\n  env:\n${joined(3, (k) => `    - name: SETTING_${k}\n      value: v${i}\n`)}`
  return Object.fromEntries(
    range(count).map((file) => [`${file}.yaml`, joined(100, (i) => service(file, i))]),
  )
}

/** How a loop and `factor` grow with ten times the work. */
export function* movingIn({ runs, write }: Bench): Iterable<string[]> {
  const loop = (turns: number): Cost => measure(write(makeLoop(turns)), [bin('yref'), 'app.yaml'])
  const factor = (count: number): Cost => {
    const files = makeValues(count)
    return measure(write(files), [bin('yref'), 'factor', ...Object.keys(files), '--into', 'src'])
  }
  yield ['work', 'a tenth of it', 'all of it', 'time', 'required']
  for (const [name, run, size] of [
    ['10,000 turns of a loop', loop, 10_000],
    ['factor on 100 files of 1,000 lines', factor, 100],
  ] as const) {
    const [one, ten] = inTurn(
      runs,
      () => run(size / 10),
      () => run(size),
    )
    yield [
      name,
      cost(one),
      cost(ten),
      times(ten.seconds, one.seconds),
      verdict(ten.seconds <= 12 * one.seconds, 'linear'),
    ]
  }
}
