import { createLoader, toJson, toYaml } from '@yref/core'
import { describe, expect, test } from 'vitest'

const documentsOf = (text: string) =>
  createLoader({ unknownTags: 'keep' }).resolveSync({ text }).documents

const usesOf = (use: string) =>
  `{ a: ${use}, b: ${use}, c: [${use}, ${use}, ${use}], d: { e: [[${use}]], f: ${use} }, g: ${use} }`

describe.each([
  ['toJson', toJson],
  ['toYaml', toYaml],
])('%s writes a collection that recurs as if it were spelled out', (_, write) => {
  test.each([
    ['a mapping', '{ z: 1, y: [2, { x: 3 }] }'],
    ['a list', '[1, [2], { x: 3 }]'],
    ['a kept tag', '!Tag { z: 1, y: 2 }'],
    ['more than a chunk of text', `[${'a'.repeat(20_000)}, b]`],
  ])('%s', (_, value) => {
    const inner = usesOf(value)
    const shared = `[&v ${value}, &u ${usesOf('*v')}, *u, *u, *u]`
    const spelled = `[${value}, ${inner}, ${inner}, ${inner}, ${inner}]`
    for (const options of [{}, { indent: 4, sortKeys: true }])
      expect(write(documentsOf(shared), options)).toBe(write(documentsOf(spelled), options))
  })
})
