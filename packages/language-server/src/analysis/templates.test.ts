import path from 'node:path'
import { expect, test } from 'vitest'
import { complete } from './completion.js'
import { findDefinition } from './definition.js'
import { extractAtKey, findExtractableKey } from './extract.js'
import { editsForMove } from './rename.js'
import { fixture } from '../../test/fixture.js'

const loop = (body, more = {}) =>
  fixture({ 'app.yaml': `!each\nfor:\n  os: [a, b]\n  pkg: [{name: x}]\ndo:\n  ${body}`, ...more })

test('a loop variable completes', async () => {
  const { project, at } = await loop('k: !format "${$0')
  const { choices } = await complete(project, at)
  expect(choices.map(({ text }) => text)).toEqual(['os', 'pkg', 'pkg.name'])
})

test('a loop variable leads to its values', async () => {
  const { project, at, show } = await loop('k: !format ${o$0s}')
  expect(findDefinition(project, at).to.map(show)).toEqual(['app.yaml:3:8', 'app.yaml:3:11'])
})

test('a move rewrites a path in a branch that is not taken', async () => {
  const use = '!use {file: t.yaml, vars: {v: !format "${os}"}}'
  const { project } = await loop(`k: !if {test: false, then: ${use}}`, { 't.yaml': '1' })
  const [from, to] = ['t.yaml', 'u.yaml'].map((name) => path.join(project.root, name))
  expect((await editsForMove(project, [{ from, to }])).edits.map(({ text }) => text)).toEqual([
    'u.yaml',
  ])
})

test('a key with a collection can be extracted, to a name that is free', async () => {
  const { project, at } = await fixture({
    'app.yaml': 'd$0b:\n  k: !include db.yaml\n',
    'db.yaml': '1',
  })
  const { file, text, edits } = await extractAtKey(project, findExtractableKey(project, at))
  expect([path.basename(file), text]).toEqual(['db-2.yaml', 'k: !include db.yaml\n'])
  expect(edits).toMatchObject([{ text: ' !include db-2.yaml', start: { line: 1, column: 4 } }])
  expect(findExtractableKey(project, { ...at, line: 2, column: 3 })).toBeUndefined()
})
