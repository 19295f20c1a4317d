import { deepStrictEqual } from 'node:assert'
import { join } from 'node:path'
import { createLoader, toJson } from '@yref/core'
import { inTurn, measure, measureProgram } from './measure.js'
import { bin, cost, times, verdict, type Bench } from './table.js'
import { joined, range, type Files } from './workloads.js'

const BUILD = [bin('yref'), 'all.yaml', '--split']

const makeDeployment = (i: number, container: string): string => `apiVersion: apps/v1
kind: Deployment
metadata:
  name: app-${i}
spec:
  template:
    spec:
      containers:
        - name: server
${container.replace(/^(?=.)/gm, '          ')}`

const makeVariables = (count: number, value: string): string =>
  `env:\n${joined(count, (k) => `  - name: SETTING_${k * 2}\n    value: ${value}\n`)}`

/** Deployments and as many patches, each in a file of its own, with an entry for either tool. */
function makeObjects(count: number): Files {
  const list = (line: string): string => joined(count, (i) => `  - ${line}/${i}.yaml\n`)
  const base = `image: shop/app:1\nports:\n  - containerPort: 8080\n${makeVariables(6, 'base')}`
  const patch = `image: shop/app:2\n${makeVariables(2, 'prod')}  - name: TRACING\n    value: "1"\n`
  return {
    'all.yaml':
      '!strategic-merge\nresources: !reference-all "base/*"\npatches: !reference-all "prod/*"',
    'kustomization.yaml': `resources:\n${list('base')}patches:\n${list('path: prod')}`,
    ...Object.fromEntries(range(count).map((i) => [`base/${i}.yaml`, makeDeployment(i, base)])),
    ...Object.fromEntries(range(count).map((i) => [`prod/${i}.yaml`, makeDeployment(i, patch)])),
  }
}

/** Kustomize sorts objects and keys, so neither order is compared. */
const readObjects = (text: string): string[] =>
  createLoader()
    .resolveSync({ text })
    .documents.map((document) => toJson(document, { sortKeys: true }))
    .sort()

/** `!strategic-merge` beside the `kustomize` that lies in `YREF_ORACLES`, and on ten times the objects. */
export function* kubernetes({ runs, write }: Bench): Iterable<string[]> {
  yield ['1,000 objects and patches', 'against', 'which takes', 'ratio', 'required', 'aim']
  const folder = write(makeObjects(1000))
  const oracles = process.env.YREF_ORACLES
  if (oracles !== undefined) {
    const [own, peer] = inTurn(
      runs,
      () => measure(folder, BUILD),
      () => measureProgram(folder, join(oracles, 'kustomize'), ['build']),
    )
    deepStrictEqual(readObjects(own.stdout), readObjects(peer.stdout))
    const ratio = peer.seconds / own.seconds
    const cells = [`${peer.seconds.toFixed(2)} s`, times(peer.seconds, own.seconds)]
    yield [
      cost(own),
      'kustomize build',
      ...cells,
      verdict(ratio >= 3, '3×'),
      verdict(ratio >= 6, '6×'),
    ]
  }
  const larger = write(makeObjects(10_000))
  const [one, ten] = inTurn(
    runs,
    () => measure(folder, BUILD),
    () => measure(larger, BUILD),
  )
  const isLinear = ten.seconds <= 12 * one.seconds
  yield [
    cost(one),
    '10,000',
    cost(ten),
    times(ten.seconds, one.seconds),
    verdict(isLinear, 'linear'),
    '',
  ]
}
