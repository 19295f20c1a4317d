import path from 'node:path'
import { expect, test } from 'vitest'
import { complete } from './completion.js'
import { findDefinition } from './definition.js'
import { groupFaults } from './faults.js'
import { describeHover } from './hover.js'
import { findReferences } from './references.js'
import { editsForMove } from './rename.js'
import { fixture } from '../../test/fixture.js'

const open = (fragment, all = 'Pet:\n  type: object\nTag: {}') =>
  fixture({
    'api.yaml': 'openapi: 3.1.0\npaths:\n  /a:\n    $ref: paths/a.yaml',
    'paths/a.yaml': fragment,
    'all.yaml': all,
  })

test('a pointer leads to its value, and shows it', async () => {
  const { project, at, show } = await open('get:\n  $ref: ../all.yaml#/P$0et')
  expect(findDefinition(project, at).to.map(show)).toEqual(['all.yaml:2:3'])
  expect(describeHover(project, at).markdown).toContain('type: object')
})

test('a key lists the references to it', async () => {
  const { project, at, show } = await open(
    'get: {$ref: "../all.yaml#/Pet"}\nput: {$ref: "../all.yaml#/Tag"}',
    'P$0et: {}\nTag: {}',
  )
  expect(findReferences(project, at, false).map(show)).toEqual(['paths/a.yaml:1:14'])
})

test.each([
  ['get:\n  $ref: ../$0', ['all.yaml', 'api.yaml', 'paths/']],
  ['get:\n  $ref: "../all.yaml#/$0', ['Pet', 'Tag']],
  ['get:\n  $ref: ../all.yaml#/Pet/t$0', ['type']],
  ['get:\n  $ref: ../../../$0', []],
])('%j completes to %j', async (text, expected) => {
  const { project, at } = await open(text)
  expect((await complete(project, at)).choices.map(({ text }) => text).sort()).toEqual(expected)
})

test('a broken reference is a warning, with a quick fix', async () => {
  const { project, show } = await open('get: {$ref: "../all.yaml#/Pett"}')
  const faults = [...groupFaults(project).values()].flat()
  expect(
    faults.map((each) => [show(each), each.diagnostic.severity, each.diagnostic.suggestion.text]),
  ).toEqual([['paths/a.yaml:1:13', 'warning', 'Pet']])
})

test('a move rewrites references', async () => {
  const { project, root, applied } = await open('get: {$ref: "../all.yaml#/Pet"}')
  const move = { from: path.join(root, 'all.yaml'), to: path.join(root, 'paths/all.yaml') }
  expect(applied((await editsForMove(project, [move])).edits)).toEqual({
    'paths/a.yaml': 'get: {$ref: "all.yaml#/Pet"}',
  })
})
