import { describe, expect, test } from 'vitest'
import { toYaml } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader, READERS } from '@yref/testing/dialects'
import { Dice } from '@yref/testing/dice'

function merge(layers, reader?) {
  const files = Object.fromEntries(layers.map((text, index) => [`${index}.yaml`, text]))
  const app = `!deep-merge\n${layers.map((_, index) => `- !include ${index}.yaml\n`).join('')}`
  const plugins = [overlay({ vars: { v: '1.2' } })]
  const loader = mixedLoader({ ...files, 'app.yaml': app }, { reader, plugins })
  return toYaml(loader.resolveSync('app.yaml').documents, { keepLayout: true })
}

// prettier-ignore
const CASES = [
  ['a line that only works at the top goes there from any layer',
    ['# Base\n\na: 1\n', '#cloud-config\nb: 2\n'], '#cloud-config\n# Base\n\na: 1\nb: 2\n'],
  ['it comes once', ['#!/bin/tool\na: 1\n', '#!/bin/tool\nb: 2\n'], '#!/bin/tool\na: 1\nb: 2\n'],
  ["a later layer's opening goes with its entries",
    ['# Base\n\na: 1\nb: 1\n', '# Prod\n\nb: 2\n'], '# Base\n\na: 1\n# Prod\n\nb: 2\n'],
  ['the comment on a merged key stays', ['m: # why\n  a: 1\n', 'm:\n  b: 2\n'], 'm: # why\n  a: 1\n  b: 2\n'],
  ['the comments that close merged items stay',
    ['l:\n  - n: a\n', 'l: !merge-by\n  key: n\n  items:\n    - n: a\n      x: 1\n      # item\n    # items\n  # tag\n'],
    'l:\n  - n: a\n    x: 1\n  # item\n  # items\n  # tag\n'],
  ['so do those that close a mapping in such an item',
    ['l:\n  - n: a\n    m:\n      x: 1\n', 'l: !merge-by\n  key: n\n  items:\n    - n: a\n      m:\n        y: 1\n        # m\n'],
    'l:\n  - n: a\n    m:\n      x: 1\n      y: 1\n    # m\n'],
  ['a layer of comments alone stays', ['a: 1\n', '# Nothing yet\n'], 'a: 1\n# Nothing yet\n'],
  ['so does one that sets nothing', ['a: 1\n', '# None\n\n{}\n', '# Nor here\n'], 'a: 1\n# None\n# Nor here\n'],
  ['a file whose keys are all overridden keeps its opening', ['# Licence\n\na: 1\n', 'a: 2\n'], '# Licence\n\na: 2\n'],
  ['brackets in an overlay leave a block file in blocks', ['m:\n  a: 1\n', '{m: {a: 2, b: 3}}\n'], 'm:\n  a: 2\n  b: 3\n'],
  ['brackets in the base stay', ['m: {a: 1, b: 2}\n', 'm:\n  a: 3\n'], 'm: {a: 3, b: 2}\n'],
  ['dashes stay under their key', ['l:\n- a\n', 'l: !append\n  - b\n'], 'l:\n- a\n- b\n'],
  ['!format keeps its quotes', ['a: !format "web:${v}"\nb: !format \'x${v}\'\n'], 'a: "web:1.2"\nb: \'x1.2\'\n'],
]

describe.each(READERS)('with %s', (_name, reader) => {
  test.each(CASES)('%s', (_case, layers, expected) => {
    expect(merge(layers, reader)).toBe(expected)
  })
})

/** A file of mappings and lists in a random style, with the path of each scalar that a key holds. */
function makeBase(dice) {
  const paths = []
  let count = 0
  const remark = () => (dice.oneIn(3) ? ` # c${count++}` : '')
  const scalar = () => dice.pick(['1', '0x1F', 'word', '"quoted"', "'single'", 'true', '1.50'])
  const step = ' '.repeat(dice.pick([2, 3, 4]))
  const mapping = (path, margin) =>
    Array.from({ length: 1 + dice.below(4) }, () => {
      const key = `k${count++}`
      const above = dice.pick(['', '', '\n', `${margin}# c${count}\n`, `\n${margin}# c${count}\n`])
      const head = `${above}${margin}${key}:`
      const kind = dice.below(path.length < 3 ? 6 : 4)
      if (kind > 3) return `${head}${remark()}\n${mapping([...path, key], margin + step)}`
      if (kind === 3) return `${head}${remark()}\n${margin}${dice.pick(['', step])}- ${scalar()}\n`
      paths.push(kind === 2 ? [...path, key, 'b'] : [...path, key])
      const pad = dice.pick(['', ' '])
      const value = kind === 2 ? `{${pad}a: 1, b: ${scalar()}${pad}}` : scalar()
      return `${head} ${value}${remark()}\n`
    }).join('')
  const opening = dice.pick(['', '# Opening\n\n', '#cloud-config\n', '---\n'])
  return { text: `${opening}first: 0\n${mapping([], '')}${dice.pick(['', '# End\n'])}`, paths }
}

test.each([
  '!deep-merge\n- name: a\n# Why.\n- ns: b\n  name: !remove\n',
  '!deep-merge\nlayers:\n  - name: a\n  # Why.\n  - ns: b\n    name: !remove\n',
])('the comment above a layer stays when nothing of the base does: %j', (text) => {
  const { documents } = mixedLoader({}, { plugins: [overlay()] }).resolveSync({ text })
  expect(toYaml(documents, { keepLayout: true })).toBe('# Why.\nns: b\n')
})

test('an overlay that changes one scalar changes one line', () => {
  let compared = 0
  for (let seed = 0; seed < 600; seed++) {
    const dice = new Dice(seed)
    const { text, paths } = makeBase(dice)
    if (paths.length === 0) continue
    compared++
    const path = dice.pick(paths)
    const layer = dice.oneIn(2)
      ? path.reduceRight((inner, key) => `{${key}: ${inner}}`, 'changed')
      : `${path.map((key, depth) => `${'  '.repeat(depth)}${key}:`).join('\n')} changed\n`
    // The `---` of an included file goes, with or without an overlay.
    const [before, after] = [text.replace(/^---\n/, ''), merge([text, layer])].map((each) =>
      each.split('\n'),
    )
    const about = `seed ${seed}\n${text}\nwith\n${layer}\ngives\n${after.join('\n')}`
    expect(after.length, about).toBe(before.length)
    const changed = after.filter((line, index) => line !== before[index])
    expect(changed, about).toEqual([expect.stringContaining('changed')])
  }
  expect(compared).toBeGreaterThan(500)
})
