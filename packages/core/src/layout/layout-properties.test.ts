import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parseAllDocuments } from 'yaml'
import { createLoader, toYaml, YrefError, type Node } from '@yref/core'
import { overlay } from '@yref/overlay'
import { Dice } from '@yref/testing/dice'
import { mutate } from '../../test/fast/mutate.js'
import { mixedLoader } from '@yref/testing/dialects'
import { scaled } from '@yref/testing/runs'
import { secrets, TreeMaker } from '../../test/layout-trees.js'

// YREF_FUZZ_SECONDS runs the first property for that long, with seeds from YREF_FUZZ_SEED or fresh ones.
const seconds = Number(process.env.YREF_FUZZ_SECONDS ?? 0)

function resolved(files, options = {}): readonly Node[] | undefined {
  const plugins = [overlay({ vars: { v: 'yes' } }), secrets]
  try {
    const loader = mixedLoader(files, { keepTags: ['!Ref', '!Sub'], plugins, ...options })
    return loader.resolveSync('app.yaml').documents
  } catch (error) {
    if (error instanceof YrefError) return undefined
    throw error
  }
}

function shapeOf(node: Node): unknown {
  if (node.kind === 'scalar') return [node.tag, node.value]
  if (node.kind === 'tagged') return [node.tag, shapeOf(node.content)]
  if (node.kind === 'sequence') return { tag: node.tag, items: node.items.map(shapeOf) }
  return { tag: node.tag, pairs: node.entries.map(({ key, value }) => [key, value].map(shapeOf)) }
}

/** The data of a text, with its order and its tags, as a strict reader of one version sees it. */
function dataOf(text: string, scalars: '1.1' | '1.2' = '1.2'): unknown {
  const loader = createLoader({ unknownTags: 'keep', scalars, duplicateKeys: 'last' })
  try {
    return loader.resolveSync({ text }).documents.map(shapeOf)
  } catch (error) {
    return `${error.message} in\n${text}`
  }
}

/** The same from a reader that is not ours, which also knows dates and `y`. */
function foreignDataOf(text: string): unknown {
  return parseAllDocuments(text, { version: '1.1', uniqueKeys: false }).map((document) =>
    document.errors.length > 0 ? document.errors[0].code : document.toJS({ mapAsMap: true }),
  )
}

function expectSameData(documents, options, about, versions = ['1.2', '1.1'] as const) {
  const plain = toYaml(documents, options)
  const kept = toYaml(documents, { ...options, keepLayout: true })
  for (const version of versions)
    expect(dataOf(kept, version), `${about}\n${kept}`).toEqual(dataOf(plain, version))
  return { plain, kept }
}

const shown = (seed, files) => `seed ${seed}: ${JSON.stringify(files)}`
const commentsIn = (text: string) => (text.match(/(?<!\S)#\d+$/gm) ?? []).sort()

test(
  'with any layout, the data is that of the plain output',
  { timeout: (seconds + 60) * 1000 },
  () => {
    const first = seconds > 0 ? Number(process.env.YREF_FUZZ_SEED ?? Date.now() % 1e9) : 0
    const end = Date.now() + seconds * 1000
    let [seed, compared] = [first, 0]
    const unmet = new Set(['!secret', '!deep-merge', '!use', '<<', '*n', '!Sub'])
    for (; seconds > 0 ? Date.now() < end : seed < scaled(1500); seed++) {
      const dice = new Dice(seed)
      const sometimes = () => dice.oneIn(4)
      const lenient = sometimes()
      const { files } = new TreeMaker(dice, { lenient })
      const isMutated = sometimes()
      const victim = dice.pick(Object.keys(files).slice(1))
      if (isMutated) files[victim] = mutate(files[victim], dice)
      const documents = resolved(files, {
        ...(lenient && { lenient, duplicateKeys: 'last' }),
        implyFinalNewline: !sometimes(),
        scalars: sometimes() ? '1.1' : '1.2',
      })
      if (!documents) continue
      compared++
      for (const word of unmet) if (files['app.yaml'].includes(word)) unmet.delete(word)
      const options = { sortKeys: sometimes(), split: sometimes(), indent: 2 + dice.below(3) }
      const about = `${JSON.stringify(options)} ${shown(seed, files)}`
      const { plain, kept } = expectSameData(documents, options, about)
      if (isMutated) continue
      expect(kept, about).not.toContain('hush')
      expect(foreignDataOf(kept), `${about}\n${kept}`).toEqual(foreignDataOf(plain))
    }
    if (seconds > 0) console.log({ first, trees: seed - first, compared })
    expect(compared).toBeGreaterThan(scaled(700))
    expect([...unmet]).toEqual([])
  },
)

test('a file with nothing to resolve comes out byte for byte', () => {
  let compared = 0
  for (let seed = 0; seed < scaled(400); seed++) {
    const { files } = new TreeMaker(new Dice(seed), { isPlain: true })
    files['app.yaml'] += '\n# end'
    const documents = resolved(files)
    if (!documents) continue
    compared++
    expect(toYaml(documents, { keepLayout: true })).toBe(files['app.yaml'])
  }
  expect(compared).toBeGreaterThan(scaled(300))
})

test('where every node comes once, so does every comment', () => {
  let compared = 0
  for (let seed = 0; seed < scaled(1500); seed++) {
    const { files } = new TreeMaker(new Dice(seed), { isLossless: true })
    const documents = resolved(files)
    if (!documents) continue
    compared++
    const kept = toYaml(documents, { keepLayout: true, sortKeys: seed % 3 === 0 })
    expect(commentsIn(kept), `${shown(seed, files)}\n${kept}`).toEqual(
      commentsIn(Object.values(files).join('\n')),
    )
  }
  expect(compared).toBeGreaterThan(scaled(1000))
})

const folder = process.env.YREF_SUITES

// The suite is not part of this repository.
describe.skipIf(folder === undefined)('yaml-test-suite, from YREF_SUITES', () => {
  const options = { unknownTags: 'keep', duplicateKeys: 'last' }
  const valid = () =>
    JSON.parse(readFileSync(join(folder, 'yaml-test-suite.json'), 'utf8')).filter(
      ({ error }) => !error,
    )

  test('every valid case with nothing to resolve comes out byte for byte', () => {
    const left = []
    for (const { id, yaml } of valid()) {
      const { documents, entry } = createLoader(options).resolveSync({ text: yaml })
      const { kept } = expectSameData(documents, {}, id)
      if (entry.definitions.length === 0 && kept !== yaml) left.push(id)
    }
    // Its key is repeated, which is something to resolve.
    expect(left).toEqual(['2JQS'])
  })

  test.each([
    ['under a key', 'a:\n  b: !include part.yaml # end\n\n  # next\n  c: 1\n'],
    ['as an item', '- - !include part.yaml # end\n\n  # next\n  - 1\n'],
    ['inside brackets', 'a: [1, !include part.yaml , {b: !include part.yaml }]\n'],
    ['at the top', '!include part.yaml\n'],
  ])('every single document keeps its data %s', (_where, app) => {
    let compared = 0
    for (const { id, yaml } of valid()) {
      if (createLoader(options).resolveSync({ text: yaml }).documents.length !== 1) continue
      compared++
      const documents = resolved({ 'app.yaml': app, 'part.yaml': yaml }, options)
      for (const sortKeys of [false, true]) expectSameData(documents, { sortKeys }, id)
    }
    expect(compared).toBeGreaterThan(250)
  })
})
