import { deepStrictEqual, ok } from 'node:assert'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { createLoader } from '@yref/core'
import { GROWTH, layered, targeted, templated } from './growth.js'
import { HOSTILE, TOO_MUCH } from './hostile.js'
import { inTurn, measure, median, type Cost } from './measure.js'
import { bin, child, cost, times, verdict, type Bench, type Section } from './table.js'
import { range, WORKLOADS, type Files } from './workloads.js'

/** Where the peer is installed. */
export const PEER_FOLDER = join(import.meta.dirname, '../peer')

const PEER = join(PEER_FOLDER, 'node_modules/@dsillman2000/yaml-reference-ts/dist')
const TREES = ['small', 'wide', 'shared', 'big'] as const
const TO_JSON = [bin('yaml-reference-cli'), 'reference.yaml']

type Ratios = Record<(typeof TREES)[number], number>
const AIM: Ratios = { small: 2.2, wide: 5, shared: 100, big: 7 }

function* againstPeer(
  { runs, write }: Bench,
  name: string,
  ours: string[],
  theirs: string[],
  required: Ratios,
): Iterable<string[]> {
  yield ['tree', 'yaml-reference-ts', name, 'faster by', 'memory', 'required', 'aim']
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
      verdict(peer.seconds / own.seconds >= required[tree], `${required[tree]}×`),
      verdict(peer.seconds / own.seconds >= AIM[tree], `${AIM[tree]}×`),
    ]
  }
}

function tenfold(
  { runs, write }: Bench,
  few: Files,
  many: Files,
  args: string[],
  status = 0,
): string[] {
  const [small, large] = [write(few), write(many)]
  const [one, ten] = inTurn(
    runs,
    () => measure(small, args, status),
    () => measure(large, args, status),
  )
  return [
    cost(one),
    cost(ten),
    times(ten.seconds, one.seconds),
    times(ten.megabytes, one.megabytes),
  ]
}

/** The parts of the benchmark, by the names that choose them. */
export const SECTIONS: Record<string, Section> = {
  command: (bench) =>
    againstPeer(
      bench,
      'yaml-reference-cli',
      TO_JSON,
      [join(PEER, 'cli/index.js'), 'reference.yaml'],
      { small: 1.8, wide: 3.5, shared: 70, big: 5 },
    ),

  library: (bench) =>
    againstPeer(
      bench,
      '@yref/reference',
      [child('library'), '@yref/reference'],
      [child('library'), join(PEER, 'index.js')],
      { small: 1.5, wide: 2.8, shared: 50, big: 4 },
    ),

  *start({ runs, write }) {
    const folder = write(WORKLOADS.small())
    const [bare, get] = inTurn(
      runs * 5,
      () => measure(folder, ['-e', '']),
      () => measure(folder, [bin('yref'), 'get', 'reference.yaml', 'services[0].name']),
    )
    yield ['Node alone', 'yref get on small', 'time', 'aim']
    yield [
      cost(bare),
      cost(get),
      times(get.seconds, bare.seconds),
      verdict(get.seconds <= 2.5 * bare.seconds, '2.5×'),
    ]
  },

  *yaml({ runs, write }) {
    yield ['tree', 'yamlplus-flatten', 'of the JSON run', 'yref', 'of the JSON run', 'required']
    const yref = [bin('yref'), 'reference.yaml']
    for (const tree of TREES) {
      const folder = write(WORKLOADS[tree](1))
      const pairs = [
        [TO_JSON, [bin('yamlplus-flatten'), '-r', '.', 'xref.yaml']],
        [[...yref, '--format', 'json'], yref],
      ].map(([toJson = [], toYaml = []]) =>
        inTurn(
          tree === 'small' || tree === 'shared' ? runs * 5 : runs,
          () => measure(folder, toJson),
          () => measure(folder, toYaml),
        ),
      )
      for (const [json, yaml] of pairs)
        deepStrictEqual(createLoader().loadSync({ text: yaml.stdout }), JSON.parse(json.stdout))
      yield [
        tree,
        ...pairs.flatMap(([json, yaml]) => [cost(yaml), times(yaml.seconds, json.seconds)]),
        verdict(
          pairs.every(([json, yaml]) => yaml.seconds <= 1.15 * json.seconds),
          '1.15×',
        ),
      ]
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

  *scale(bench) {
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
      yield [tree, ...tenfold(bench, WORKLOADS[tree](1), WORKLOADS[tree](10), args)]
    }
  },

  *growth(bench) {
    yield ['work', '800', '8,000', 'time', 'memory']
    for (const [name, files, args, status] of GROWTH) {
      yield [name, ...tenfold(bench, files(800), files(8000), [bin('yref'), ...args], status)]
    }
  },

  *overlay({ runs, write }) {
    yield ['work', 'takes', 'compared with', 'takes', 'time']
    const rows: [string, Files, string, Files][] = [
      ['50 layers over 10,000 keys', layered(10_000, 50), 'no layer', layered(10_000, 0)],
      [
        '500 layers over 100,000 keys',
        layered(100_000, 500),
        '50 over 10,000',
        layered(10_000, 50),
      ],
      ['500 layers over 100,000 keys', layered(100_000, 500), 'no layer', layered(100_000, 0)],
      ['20,000 uses of a template', templated(20_000), '2,000', templated(2000)],
    ]
    for (const [name, files, otherName, otherFiles] of rows) {
      const [folder, otherFolder] = [write(files), write(otherFiles)]
      const [own, other] = inTurn(
        runs,
        () => measure(folder, [bin('yref'), 'app.yaml']),
        () => measure(otherFolder, [bin('yref'), 'app.yaml']),
      )
      yield [name, cost(own), otherName, cost(other), times(own.seconds, other.seconds)]
    }
  },

  *targets({ runs, write }) {
    yield ['command', '1 target', '200 targets', 'time', 'required']
    const [few, many] = [write(targeted(1)), write(targeted(200))]
    // Only the last row writes files, since each of its runs starts with no output.
    for (const args of [['check'], ['build'], ['build', '--format', 'yaml']]) {
      const isWriting = args.length > 1
      const time = (folder: string): Cost => {
        if (isWriting) rmSync(join(folder, 'dist'), { recursive: true, force: true })
        return measure(folder, [bin('yref'), ...args])
      }
      const [one, all] = inTurn(
        runs,
        () => time(few),
        () => time(many),
      )
      const name = isWriting ? 'build, writing every output' : args.join()
      yield [
        name,
        cost(one),
        cost(all),
        times(all.seconds, one.seconds),
        isWriting ? '' : verdict(all.seconds <= 3 * one.seconds, '3×'),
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
    yield ['input', 'heap', 'refused in']
    for (const [heap, inputs] of [
      [512, HOSTILE],
      [4096, TOO_MUCH],
    ] as const) {
      for (const [name, flag, files] of inputs) {
        const refusal = measure(
          write(files()),
          [`--max-old-space-size=${heap}`, bin('yref'), '0.yaml'],
          1,
        )
        ok(refusal.stderr.includes(flag), refusal.stderr)
        yield [name, `${heap} MB`, cost(refusal)]
      }
    }
  },
}
