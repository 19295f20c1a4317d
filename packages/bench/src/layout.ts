import { strictEqual } from 'node:assert'
import { createLoader, fastReader, toJson } from '@yref/core'
import { layered } from './growth.js'
import { inTurn, measure } from './measure.js'
import { bin, verdict, type Bench } from './table.js'
import { joined, makeLibrary, WORKLOADS, type Files } from './workloads.js'

const YREF = bin('yref')
const LIMITS = ['--max-file-bytes', '64Mi', '--max-file-nodes', '10M', '--max-nodes', '10M']
const GROWTH = 4

/** The usual trees, and some in which little can be copied whole. */
const TREES: Record<string, (scale: number) => Files> = {
  ...WORKLOADS,
  anchors: (scale) => ({ 'reference.yaml': makeLibrary(2000 * scale) }),
  aliases: (scale) => ({
    'reference.yaml': `a: &a 1\n${joined(20_000 * scale, (i) => `# About ${i}\nk${i}: *a # one\n`)}`,
  }),
  layers: (scale) => {
    const { 'app.yaml': entry = '', ...others } = layered(20_000 * scale, 100 * scale)
    return { 'reference.yaml': entry, ...others }
  },
}

const dataOf = (text: string): string =>
  toJson(createLoader({ reader: fastReader }).resolveSync({ text }).documents)

/** `--keep-layout` against the plain YAML run, and against itself on a larger tree. */
export function* layout({ runs, write }: Bench): Iterable<string[]> {
  yield ['tree', 'plain', '--keep-layout', 'takes', `${GROWTH}× the tree takes`, 'required']
  const plain = [YREF, 'reference.yaml', ...LIMITS]
  const kept = [...plain, '--keep-layout']
  for (const [name, files] of Object.entries(TREES)) {
    const folder = write(files(1))
    const [without, withLayout] = inTurn(
      name === 'small' ? runs * 5 : runs,
      () => measure(folder, plain),
      () => measure(folder, kept),
    )
    strictEqual(dataOf(withLayout.stdout), dataOf(without.stdout))
    const ratio = withLayout.seconds / without.seconds
    const larger = name === 'small' ? undefined : measure(write(files(GROWTH)), kept)
    const growth = larger && larger.seconds / withLayout.seconds
    const isMet = ratio <= 1.5 && (growth ?? 0) <= GROWTH * 1.2
    yield [
      name,
      `${without.seconds.toFixed(3)} s`,
      `${withLayout.seconds.toFixed(3)} s`,
      `${ratio.toFixed(2)}×`,
      growth === undefined ? '' : `${growth.toFixed(1)}×`,
      verdict(isMet, '1.5× and linear'),
    ]
  }
}
