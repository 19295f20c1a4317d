import { deepStrictEqual } from 'node:assert'
import { join } from 'node:path'
import { createLoader } from '@yref/core'
import { fastReader } from '@yref/fast-reader'
import { HOSTILE } from './hostile.js'
import { inTurn, measure, median, type Cost } from './measure.js'
import { range, WORKLOADS, type Files } from './workloads.js'

/** What a section needs from the run. */
export interface Bench {
  readonly runs: number
  /** Writes a tree to a fresh folder. */
  readonly write: (files: Files) => string
}

/** A table, its header first. */
export type Section = (bench: Bench) => Iterable<string[]>

/** Where the peer is installed. */
export const PEER_FOLDER = join(import.meta.dirname, '../peer')

const PEER = join(PEER_FOLDER, 'node_modules/@dsillman2000/yaml-reference-ts/dist')
const TREES = ['small', 'wide', 'shared', 'big'] as const
const bin = (name: string): string => join(import.meta.dirname, `../../cli/bin/${name}.cjs`)
const child = (name: string): string => join(import.meta.dirname, `children/${name}.js`)
const TO_JSON = [bin('yaml-reference-cli'), 'reference.yaml']

const cost = ({ seconds, megabytes }: Cost): string =>
  `${seconds.toFixed(seconds < 1 ? 3 : 2)} s, ${megabytes.toFixed(0)} MB`
const times = (a: number, b: number): string => `${(a / b).toFixed(a / b < 10 ? 2 : 1)}×`

function* againstPeer(
  { runs, write }: Bench,
  name: string,
  ours: string[],
  theirs: string[],
): Iterable<string[]> {
  yield ['tree', 'yaml-reference-ts', name, 'faster by', 'memory']
  for (const tree of TREES) {
    const folder = write(WORKLOADS[tree](1))
    const [peer, own] = inTurn(
      tree === 'small' ? runs * 5 : runs,
      () => measure(folder, theirs),
      () => measure(folder, ours),
    )
    deepStrictEqual(JSON.parse(own.stdout), JSON.parse(peer.stdout))
    yield [
      tree,
      cost(peer),
      cost(own),
      times(peer.seconds, own.seconds),
      `${((100 * own.megabytes) / peer.megabytes).toFixed(0)}%`,
    ]
  }
}

/** The parts of the benchmark, by the names that choose them. */
export const SECTIONS: Record<string, Section> = {
  command: (bench) =>
    againstPeer(bench, 'yaml-reference-cli', TO_JSON, [
      join(PEER, 'cli/index.js'),
      'reference.yaml',
    ]),

  library: (bench) =>
    againstPeer(
      bench,
      '@yref/reference',
      [child('library'), '@yref/reference'],
      [child('library'), join(PEER, 'index.js')],
    ),

  *flatten({ runs, write }) {
    yield ['tree', 'yaml-reference-cli', 'yamlplus-flatten', 'takes']
    for (const tree of ['wide', 'big'] as const) {
      const folder = write(WORKLOADS[tree](1))
      const [json, yaml] = inTurn(
        runs,
        () => measure(folder, TO_JSON),
        () => measure(folder, [bin('yamlplus-flatten'), '-r', '.', 'xref.yaml']),
      )
      deepStrictEqual(
        createLoader({ reader: fastReader }).loadSync({ text: yaml.stdout }),
        JSON.parse(json.stdout),
      )
      yield [tree, cost(json), cost(yaml), times(yaml.seconds, json.seconds)]
    }
  },

  *reload({ runs, write }) {
    yield ['reader', 'cold load of wide', 'reload', 'faster by']
    const folder = write(WORKLOADS.wide(1))
    for (const reader of ['yaml', 'fast']) {
      const results = range(runs).map(() =>
        measure(folder, [child('reload'), reader]).stdout.split(' '),
      )
      const [cold = NaN, reload = NaN] = [0, 1].map((column) =>
        median(results.map((result) => Number(result[column]))),
      )
      yield [reader, `${cold.toFixed(0)} ms`, `${reload.toFixed(0)} ms`, times(cold, reload)]
    }
  },

  *scale({ runs, write }) {
    yield ['tree', 'scale 1', 'scale 10', 'time', 'memory']
    const args = [
      ...TO_JSON,
      '--max-file-bytes',
      '64Mi',
      '--max-file-nodes',
      '10M',
      '--max-nodes',
      '10M',
    ]
    for (const tree of ['wide', 'shared', 'big', 'keys', 'merges'] as const) {
      const [small, large] = [write(WORKLOADS[tree](1)), write(WORKLOADS[tree](10))]
      const [one, ten] = inTurn(
        runs,
        () => measure(small, args),
        () => measure(large, args),
      )
      yield [
        tree,
        cost(one),
        cost(ten),
        times(ten.seconds, one.seconds),
        times(ten.megabytes, one.megabytes),
      ]
    }
  },

  *stream({ write }) {
    yield ['stream', 'documents', 'decoder', 'memory']
    const folder = write({ empty: '' })
    let first: Cost | undefined
    for (const megabytes of ['20', '200']) {
      const result = measure(folder, [child('stream'), megabytes])
      first ??= result
      yield [
        `${megabytes} MB`,
        result.stdout.trim(),
        cost(result),
        times(result.megabytes, first.megabytes),
      ]
    }
  },

  *refusal({ write }) {
    yield ['input', 'refused in']
    for (const [name, , files] of HOSTILE) {
      yield [
        name,
        cost(measure(write(files()), ['--max-old-space-size=512', bin('yref'), '0.yaml'], 1)),
      ]
    }
  },
}
