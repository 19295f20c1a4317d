import { createLoader, memoryFs, toValue, toYaml } from '@yref/core'
import { extract, factor, resolveTarget } from '@yref/project'
import { findDifferences } from '@yref/project/internal'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { project } from '@yref/testing/project'
import {
  chooser,
  dice,
  isCollection,
  key,
  laidOut,
  OPTIONS,
  RUNS,
  value,
} from '@yref/testing/layouts'

const mapping = fc.dictionary(key, value, { minKeys: 1, noNullPrototype: true })
const comments = (text) => text.match(/# (?:after|before)\d+/g) ?? []
const read = (text) => createLoader({ fs: memoryFs({}) }).checkSync({ text }).documents
const resolve = async (workspace, file) =>
  (await resolveTarget(await workspace.selectOne(file))).documents

test('extract keeps the data and every comment', OPTIONS, async () => {
  await fc.assert(
    fc.asyncProperty(mapping, dice, async (root, rolls) => {
      const choose = chooser(rolls)
      let count = 0
      let text = laidOut(root, choose, () => count++)
      const anchors = text.match(/(?<=&)n\d+/g) ?? []
      if (anchors.length > 0) text += `\nz: *${choose(...anchors)}\n`
      const before = read(text) ?? read((text = text.replace(/\nz: .*\n$/, '')))
      fc.pre(before?.length === 1)

      const path = []
      let node = toValue(before[0])
      while (isCollection(node) && Object.keys(node).length > 0 && choose(true, true, false)) {
        const step = choose(...Object.keys(node))
        path.push(Array.isArray(node) ? Number(step) : step)
        node = node[step]
      }
      const each =
        node?.constructor === Object && Object.keys(node).length > 0 && choose(true, false)
      const { workspace, all } = project({ 'app.yaml': text })
      const done = extract(workspace, 'app.yaml', path, each ? 'parts' : 'parts/new.yaml', { each })
      await expect(done, JSON.stringify([text, path, each])).resolves.toBeDefined()

      expect(findDifferences(before, await resolve(workspace, 'app.yaml'))).toEqual([])
      expect(comments(Object.values(all()).join()).sort()).toEqual(comments(text).sort())
    }),
    RUNS,
  )
})

/** A value with some of its parts removed, replaced or added to. */
function vary(node, choose, other) {
  const fate = choose('keep', 'keep', 'keep', 'keep', 'keep', 'replace', 'add')
  if (fate === 'replace') return other
  if (!isCollection(node)) return node
  const entries = Object.entries(node)
    .filter(([name]) => name === 'name' || choose(true, true, true, true, true, false))
    .map(([name, child]) => [name, name === 'name' ? child : vary(child, choose, other)])
  const added = fate === 'add' ? [['new', Array.isArray(node) ? { name: 'new' } : other]] : []
  return Array.isArray(node)
    ? [...entries, ...added].map(([, child]) => child)
    : Object.fromEntries([...entries, ...added])
}

test(
  'factor gives each file back with its data, and with its own comments alone',
  OPTIONS,
  async () => {
    const named = fc.array(mapping, { maxLength: 3 })
    await fc.assert(
      fc.asyncProperty(mapping, named, value, dice, async (root, items, other, rolls) => {
        const choose = chooser(rolls)
        const list = items.map((item, index) => ({ name: `n${index}`, ...item }))
        let count = 0
        // With the same dice, files share much of their layout and of their comments.
        const hasOneLayout = choose(true, false)
        const mark = () => (hasOneLayout ? 0 : count++ % 50)
        const texts = Array.from({ length: choose(2, 3, 5) }, () => {
          const data = { top: vary(root, choose, other), list: vary(list, choose, other) }
          const text = laidOut(data, hasOneLayout ? chooser(rolls) : choose, mark)
          return text.includes('top:') && /^top:/m.test(text) ? `${text}same: 1\n` : 'same: 1\n'
        })
        fc.pre(texts.every((text) => read(text)?.length === 1))
        const names = texts.map((_, index) => `f${index}.yaml`)
        const { workspace, all } = project(
          Object.fromEntries(names.map((name, at) => [name, texts[at]])),
        )
        await expect(factor(workspace, names, 'src'), JSON.stringify(texts)).resolves.toBeDefined()

        const files = all()
        for (const [index, name] of names.entries()) {
          const after = await resolve(workspace, `src/${name}`)
          expect(findDifferences(read(texts[index]), after, { yaml11: true })).toEqual([])
          const built = toYaml(after, { keepLayout: true })
          const shown = JSON.stringify(
            [texts[index], files['src/base.yaml'], files[`src/${name}`], built],
            null,
            1,
          )
          expect(new Set(comments(built)), shown).toEqual(new Set(comments(texts[index])))
        }
      }),
      RUNS,
    )
  },
)
