// A marker is planted in the secrets. No command but those that give values, and no request, may show it.
import path from 'node:path'
import { formatDiagnostic, toYaml } from '@yref/core'
import { check, diff, move, set, Workspace } from '@yref/project'
import { expect, test } from 'vitest'
import { run } from '@yref/testing/run'
import { complete } from './completion.js'
import { describeHover } from './hover.js'
import { renderPreview } from './preview.js'
import { fixture } from '../../test/fixture.js'
import { isFullRun } from '@yref/testing/runs'

const MARKER = /hunter2/i
const SECRETS = [
  'pw: hunter2 # hunter2\nn: 1',
  'pw: "hunter2',
  'pw: !hunter2 x',
  'pw: *hunter2',
  'pw: [hunter2, {k: hunter2}]',
  'pw: hunter2\npw: hunter2x',
  'pw: hunter2: x',
  'pw: !include hunter2',
  'pw: !!int hunter2',
  'pw:hunter2',
  'pw: &a hunter2\n*a : 1',
  '#!import hunter2 as x\npw: {{ hunter2 }}',
]
const USES = [
  'm: {a: 1}',
  '<<: !include secrets.yaml',
  'm: !text secrets.yaml',
  'm: !include_dir_named secret',
  'm: !use link.yaml',
  'm: !use {file: secrets.yaml, pick: pw}',
  'm: !secret pw',
  'm: !secret pv',
  'm:\n  !secret pw : {a: x}',
  'm:\n  !secret pw : 1\n  !secret pw : 2',
  'm: !deep-merge [{!secret pw : 1}, {huntr2: !remove }]',
  'm: !deep-merge [{a: 1}, {!secret pw : !remove }]',
  'm: !deep-merge [{!secret pw : [1]}, {!secret pw : }]',
  'm: !deep-merge [{l: [{n: !secret pw }]}, {l: !merge-by {key: n, items: [!remove {n: huntr2}]}}]',
  'm: !deep-merge [{l: [{!secret pw : 1}]}, {l: !merge-by {key: huntr2, items: []}}]',
  'm: {!secret pw : 1}\nz: !format "${self:m.huntr2}"',
  'm: !use {file: b.yaml, vars: {!secret pw : 1}}',
  'm: !use {file: c.yaml, vars: {!secret pw : 1}}',
  'm: !use {file: !secret pw }',
  'm: !use {file: b.yaml, !secret pw : 1}',
  'm: !use {file: b.yaml, pick: !secret pw }',
]
const SCHEMA = {
  properties: {
    pw: { enum: ['a'] },
    m: { type: 'object', additionalProperties: { type: 'null' }, propertyNames: { maxLength: 1 } },
  },
  additionalProperties: false,
}
const CONFIG = `preset: home-assistant
plugins: ['@yref/overlay']
targets: {app: {entry: app.yaml, schema: schema.json}, own: {entry: secrets.yaml, schema: schema.json}}`

const VARIANTS = [
  ...USES.map((use) => [use, SECRETS[0]]),
  ...SECRETS.slice(1).flatMap((text) =>
    (isFullRun ? [1, 5, 6, 8] : [1, 6]).map((use) => [USES[use], text]),
  ),
]

test.each(VARIANTS)('%j with the secrets %j', async (app, secrets) => {
  const { project, root, at } = await fixture({
    'app.yaml': `$0${app}`,
    'b.yaml': 'm: 1',
    'c.yaml': '!format "${huntr2}"',
    'secrets.yaml': secrets,
    'secret/secrets.yaml': secrets,
    'link.yaml': { link: 'secrets.yaml' },
    'schema.json': JSON.stringify(SCHEMA),
    'yref.config.yaml': CONFIG,
  })
  const said = []
  const hear = (diagnostics) =>
    said.push(...diagnostics.flatMap((each) => [formatDiagnostic(each), JSON.stringify(each)]))

  hear(project.diagnostics)
  for (const [file, text] of [
    [at.path, app],
    [path.join(root, 'secrets.yaml'), secrets],
  ]) {
    said.push(renderPreview(project, file).text)
    const view = await project.view(file)
    for (const [line, words] of text.split('\n').entries())
      for (const { index } of words.matchAll(/\w+/g)) {
        const point = { path: file, line: line + 1, column: index + 1 }
        said.push(
          describeHover(view, point)?.markdown,
          JSON.stringify((await complete(project, point)).choices),
        )
      }
  }

  const workspace = new Workspace({ cwd: root })
  for (const what of [[], ['.']]) hear((await check(workspace, what, { unused: true })).diagnostics)
  const compared = await diff(workspace, ['b.yaml', 'app.yaml'])
  hear(compared.diagnostics)
  for (const { path, before, after } of compared.comparisons.flatMap(({ changes }) => changes))
    said.push(path, ...[before, after].map((side) => side && toYaml(side.value)))
  for (const edit of [
    () => set(workspace, 'app.yaml', 'm.huntr2.x', '1', { dryRun: true }),
    () => set(workspace, 'secrets.yaml', 'pw', '1', { dryRun: true }),
    () => move(workspace, 'secrets.yaml', 'x/secrets.yaml', { dryRun: true }),
  ])
    await edit().then(
      ({ diff, warnings }) => hear(warnings) && said.push(diff),
      (error) => hear([error]),
    )

  if (secrets === SECRETS[0]) {
    for (const selector of ['.', 'm.huntr2']) {
      const { stdout, stderr } = await run(root, ['yref', 'explain', 'app.yaml', selector])
      said.push(stdout, stderr)
    }
  }
  expect(said.filter(Boolean).length).toBeGreaterThan(5)
  expect(said.filter((text) => MARKER.test(text))).toEqual([])
})
