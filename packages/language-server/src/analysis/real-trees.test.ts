// What Home Assistant's and ESPHome's trees need of an editor.
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { complete } from './completion.js'
import { findDefinition, listLinks } from './definition.js'
import { groupFaults, toQuickFix } from './faults.js'
import { renderPreview } from './preview.js'
import { findReferences } from './references.js'
import { editsForMove } from './rename.js'
import { fixture } from '../../test/fixture.js'

const moveIn = ({ project, root }, from, to) =>
  editsForMove(project, [{ from: path.join(root, from), to: path.join(root, to) }])

test('with no secrets file there is one warning, a preview, and moves', async () => {
  const tree = await fixture({
    'configuration.yaml': '$0default_config:\na: !secret a\nb: !include b.yaml',
    'b.yaml': '[!secret b, !secret c]',
  })
  expect(tree.project.diagnostics).toMatchObject([{ severity: 'warning', code: 'no-secrets-file' }])
  expect(renderPreview(tree.project, tree.at.path).text).toContain('a: !missing-secret a')
  expect((await moveIn(tree, 'b.yaml', 'c.yaml')).edits).toMatchObject([{ text: 'c.yaml' }])
})

describe("a secret's name", () => {
  const files = {
    'configuration.yaml': 'default_config:\na: !secret wifi\nb: !include b.yaml',
    'b.yaml': '[!secret door, !secret wifi]',
    'secrets.yaml': 'door: 1\nwifi: 2',
  }

  test.each(['b.yaml', 'secrets.yaml'])('has its own references, from %s', async (name) => {
    const { project, at, show } = await fixture({
      ...files,
      [name]: files[name].replace('wifi', 'w$0ifi'),
    })
    expect(findReferences(project, at, true).map(show)).toEqual([
      'b.yaml:1:24',
      'configuration.yaml:2:12',
      'secrets.yaml:2:1',
    ])
  })

  test('has a quick fix', async () => {
    const { project, at, applied } = await fixture({ ...files, 'b.yaml': '$0!secret wfii' })
    expect(applied(groupFaults(project).get(at.path).map(toQuickFix))).toEqual({
      'b.yaml': '!secret wifi',
    })
  })
})

test('!include {file, vars} has definition, links and moves', async () => {
  const tree = await fixture({
    'lamp.yaml': 'a: !include {file: w$0ifi.yaml, vars: {n: 1}}',
    'wifi.yaml': 'ssid: x',
  })
  const { project, at, show } = tree
  expect(findDefinition(project, at).to.map(show)).toEqual(['wifi.yaml:1:1'])
  expect(listLinks(project, at.path).map(({ to }) => show(to))).toEqual(['wifi.yaml:1:1'])
  expect((await moveIn(tree, 'wifi.yaml', 'net.yaml')).edits).toMatchObject([{ text: 'net.yaml' }])
})

test.each(['b: "open', 'b: [1,\n  2,\nc: d: e', 'b:\n\t- x'])(
  'the lines above %j keep navigation and completion',
  async (below) => {
    const { project, at, show } = await fixture({
      'app.yaml': `a: !include d$0b.yaml\n${below}\n`,
      'db.yaml': '1',
    })
    expect(findDefinition(await project.view(at.path), at).to.map(show)).toEqual(['db.yaml:1:1'])
    expect((await complete(project, at)).choices).toMatchObject([{ text: 'db.yaml' }])
  },
)

test('a move that only reorders a glob rewrites the other paths, and warns', async () => {
  const tree = await fixture({
    'app.yaml': '$0[!include_dir_list d, !include d/a.yaml]',
    'd/a.yaml': '1',
    'd/b.yaml': '2',
  })
  expect(await moveIn(tree, 'd/a.yaml', 'd/c.yaml')).toMatchObject({
    edits: [{ text: 'd/c.yaml' }],
    warnings: [{ code: 'would-change' }],
  })
})

test.each([
  '# no !include here',
  'a: 1 # !include',
  '{{/* an\n !include */}}',
  'a: "an !include x"',
])('%j does not make a template an entry', async (line) => {
  const { project } = await fixture({
    'templates/a.yaml': `$0${line}\n{{- if .Values.a }}\nb: [\n`,
  })
  expect(project.diagnostics).toEqual([])
})
