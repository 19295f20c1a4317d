import fs from 'node:fs'
import path from 'node:path'
import { LiveProject } from '../live/live-project.js'
import { describe, expect, test } from 'vitest'
import { onDisk, writeFiles } from '@yref/testing/files'
import { complete } from './completion.js'
import { findDefinition, listLinks } from './definition.js'
import { groupFaults, toQuickFix } from './faults.js'
import { describeHover } from './hover.js'
import { renderPreview } from './preview.js'
import { findReferences } from './references.js'
import { editsForMove, renameAnchor } from './rename.js'
import { fixture, STRANGER, untilStalled } from '../../test/fixture.js'

const PARTS = {
  'db.yaml': 'main: &main {port: 1}\nspare: &spare 2',
  'd/a.yaml': '1',
  'd/b.yaml': '2',
  't.yaml': 'x: !format "${name}"',
}
const HOME = {
  'configuration.yaml': 'default_config:\nlight: !include rooms/hall.yaml',
  'secrets.yaml': 'gate: plum41\ndoor: plum42',
}
const TRUST = { trust: true }

const faultsOf = ({ project, show }) =>
  [...groupFaults(project).values()]
    .flat()
    .map((fault) => `${fault.diagnostic.code} ${show(fault)}`)

describe('faults', () => {
  test.each([
    [
      'one shows in the file that has it',
      { 'a.yaml': '!include b.yaml', 'b.yaml': 'x: *gone' },
      ['anchor-not-found b.yaml:1:4'],
    ],
    [
      'a fragment is judged through its entry',
      { ...HOME, 'rooms/hall.yaml': '$0key: !secret door' },
      [],
    ],
    [
      'a missing secret is one',
      { ...HOME, 'rooms/hall.yaml': '[!secret dor, !input x, !env_var UNSET]' },
      ['secret-not-found rooms/hall.yaml:1:2'],
    ],
    [
      'a template is judged through its caller',
      { ...PARTS, 'a.yaml': '!use {file: t.yaml, vars: {name: 1}}' },
      [],
    ],
    [
      'and fails through it',
      { ...PARTS, 'a.yaml': '!use t.yaml' },
      ['variable-not-set t.yaml:1:4'],
    ],
    ['a variable may come from a flag', PARTS, []],
    [
      'a Helm template is none of its business',
      { 'chart.yaml': '$0a: {{ include "x" . }}\n{{- if not .b }}' },
      [],
    ],
    [
      "nor are other tools' tags",
      { 'a.yaml': '[!include b.yaml, !Ref x, {c: !override [1]}]', 'b.yaml': "'x'# lenient" },
      [],
    ],
    ['the whole folder may be read', { 'envs/a.yaml': '!include ../b.yaml', 'b.yaml': '1' }, []],
    [
      'what git ignores is skipped',
      { '.gitignore': 'old/', 'old/a.yaml': '!include gone.yaml' },
      [],
    ],
    [
      'one broken file hides no other fault',
      { 'a.yaml': '[!include b.yaml, !include gone.yaml]', 'b.yaml': '"' },
      ['syntax b.yaml:1:1', 'file-not-found a.yaml:1:19'],
    ],
    [
      "a target's schema fault is at the line that wrote the value",
      {
        'yref.config.yaml': 'targets: {a: {entry: a.yaml, schema: s.yaml}}',
        'a.yaml': 'n: !include n.yaml',
        'n.yaml': '\nten',
        's.yaml': 'properties: {n: {type: number}}',
      },
      ['schema-violation n.yaml:2:1'],
    ],
    [
      'a project file has faults too',
      { 'sub/yref.config.yaml': 'varz: {}' },
      ['bad-config sub/yref.config.yaml:1:1'],
    ],
    [
      'and needs trust for a plugin',
      { ...STRANGER, 'app.yaml': '1' },
      ['untrusted yref.config.yaml:1:10'],
    ],
  ])('%s', async (_name, files, expected) => {
    expect(faultsOf(await fixture(files))).toEqual(expected)
  })

  test('unsaved text counts, and an entry that breaks keeps its fragments', async () => {
    const workspace = await fixture({ ...HOME, 'rooms/hall.yaml': '!secret door' })
    await workspace.type('secrets.yaml', 'gate: 1')
    expect(faultsOf(workspace)).toEqual(['secret-not-found rooms/hall.yaml:1:1'])
    await workspace.type('configuration.yaml', 'default_config:\nlight: "!include')
    expect(faultsOf(workspace)).toEqual(['syntax configuration.yaml:2:8'])
  })

  test('a file that appears on the disk counts, as a part and as an entry', async () => {
    const workspace = await fixture({ 'a.yaml': '!include b.yaml' })
    writeFiles(workspace.root, { 'b.yaml': '1', 'new/c.yaml': '!include gone.yaml' })
    workspace.project.noteDisk([path.join(workspace.root, 'new')])
    await workspace.project.settle()
    expect(faultsOf(workspace)).toEqual(['file-not-found new/c.yaml:1:1'])
    fs.rmSync(path.join(workspace.root, 'new'), { recursive: true })
    workspace.project.noteDisk()
    await workspace.project.settle()
    expect(faultsOf(workspace)).toEqual([])
  })

  test('an open file is judged before the scan, through an entry above it', async () => {
    const root = onDisk({ ...HOME, 'rooms/hall.yaml': '' })
    const project = new LiveProject(root)
    project.setText(path.join(root, 'rooms/hall.yaml'), '[!secret door, *gone]')
    await project.settle()
    expect(project.diagnostics.map(({ code, chain }) => [code, chain.length])).toEqual([
      ['anchor-not-found', 1],
    ])
  })

  test('a newer edit drops a load that never ends', async () => {
    const workspace = await fixture({ ...STRANGER, 'app.yaml': '1' }, TRUST)
    const stalled = workspace.type('app.yaml', '!stall x')
    await untilStalled(workspace.root)
    await Promise.all([workspace.type('app.yaml', '*gone'), stalled])
    expect(faultsOf(workspace)).toEqual(['anchor-not-found app.yaml:1:1'])
  })

  test.each([
    ['!include dbb.yaml', '!include db.yaml'],
    ['!include "../db.yaml" # c', '!include "db.yaml" # c'],
    ['!xref "db.yaml#mian"', '!xref "db.yaml#main"'],
    ['!reference {path: db.yaml, ancor: main}', '!reference {path: db.yaml, anchor: main}'],
    ['[!refrence db.yaml, !include db.yaml]', '[!reference db.yaml, !include db.yaml]'],
    ['!reference-all "dd/*.yaml"', '!reference-all "d/*.yaml"'],
    ['!reference-all d', '!reference-all d/*.yaml'],
    ['#!import db.yaml as db\n*db.mian', '#!import db.yaml as db\n*db.main'],
    ['{port: 1, a: !format "x${self:prot}"}', '{port: 1, a: !format "x${self:port}"}'],
  ])('the fix for %j', async (text, fixed) => {
    const files = {
      ...PARTS,
      'a.yaml': `$0${text}`,
      ...(text.includes('self') && { 'yref.config.yaml': 'targets: {a: {entry: a.yaml}}' }),
    }
    const { project, at, applied } = await fixture(files)
    expect(
      applied(
        groupFaults(project)
          .get(at.path)
          .map((fault) => toQuickFix(fault)),
      ),
    ).toEqual({ 'a.yaml': fixed })
  })
})

describe('definition', () => {
  test.each([
    ['!include d$0b.yaml', ['db.yaml:1:1']],
    ['!inc$0lude db.yaml', ['db.yaml:1:1']],
    ['!reference-all "d/$0*.yaml"', ['d/a.yaml:1:1', 'd/b.yaml:1:1']],
    ['!include_dir_list $0d', ['d/a.yaml:1:1', 'd/b.yaml:1:1']],
    ['!xref "d$0b.yaml#spare"', ['db.yaml:1:1']],
    ['!xref "db.yaml#sp$0are"', ['db.yaml:2:8']],
    ['!reference {path: db.yaml, anchor: $0main}', ['db.yaml:1:7']],
    ['#!import $0db.yaml as db\n1', ['db.yaml:1:1']],
    ['#!import db.yaml as db\n*d$0b.spare', ['db.yaml:2:8']],
    ['[!include db.yaml, &x 1, *$0x]', ['a.yaml:1:20']],
    ['{a: !include db.yaml, b: !format "x ${self:a.ma$0in.port}"}', ['db.yaml:1:20']],
    ['é😀: 1\r\nb: [😀, !text $0d/a.yaml]', ['d/a.yaml:1:1']],
    ['[!include db.yaml, pla$0in]', undefined],
  ])('%j', async (text, expected) => {
    const { project, at, show } = await fixture({ ...PARTS, 'a.yaml': text })
    expect(findDefinition(project, at)?.to.map(show)).toEqual(expected)
  })

  test.each([
    ['a secret', { ...HOME, 'rooms/hall.yaml': '!secret do$0or' }, ['secrets.yaml:2:7']],
    [
      'a variable, in each caller',
      {
        't.yaml': '!format "${na$0me}"',
        'a.yaml': '- !use {file: t.yaml, vars: {name: a}}\n- !use {file: t.yaml, vars: {name: b}}',
      },
      ['a.yaml:1:36', 'a.yaml:2:36'],
    ],
    [
      "a stranger's tag",
      { ...PARTS, ...STRANGER, 'app.yaml': '!grab {from: db.yaml, part: sp$0are}' },
      ['db.yaml:2:8'],
    ],
  ])('%s', async (_name, files, expected) => {
    const { project, at, show } = await fixture(files, TRUST)
    expect(findDefinition(project, at).to.map(show)).toEqual(expected)
  })

  test('links', async () => {
    const text = '$0- !xref "db.yaml#spare"\n- !reference-all d/*\n- &x !secret door\n- *x'
    const { project, at, show } = await fixture({
      ...PARTS,
      'a.yaml': text.replace('!secret door', '1'),
    })
    expect(listLinks(project, at.path).map((link) => `${show(link)} ${show(link.to)}`)).toEqual([
      'a.yaml:1:10 db.yaml:1:1',
      'a.yaml:1:18 db.yaml:2:8',
    ])
  })
})

describe('references and renaming', () => {
  const USERS = {
    'a.yaml': '[!xref "db.yaml#main", !reference {path: db.yaml, anchor: main}, &main 1, *main]',
    'b.yaml':
      '#!import db.yaml as main\n#!export main.main\n[*main.main, !reference-all "db.*"] # main',
  }

  test('to an anchor', async () => {
    const { project, at, show } = await fixture({ ...USERS, 'db.yaml': 'a: &ma$0in 1\nb: *main' })
    expect(findReferences(project, at, false).map(show)).toEqual([
      'a.yaml:1:17',
      'a.yaml:1:59',
      'b.yaml:2:15',
      'b.yaml:3:8',
      'db.yaml:2:5',
    ])
  })

  test('to a file', async () => {
    const { project, at, show } = await fixture({ ...USERS, 'db.yaml': '$0a: &main 1' })
    expect(findReferences(project, at, false).map(show)).toEqual([
      'a.yaml:1:9',
      'a.yaml:1:42',
      'b.yaml:1:10',
      'b.yaml:3:14',
    ])
  })

  test('an anchor is renamed everywhere, and nothing that only has its name', async () => {
    const { project, at, applied } = await fixture({
      ...USERS,
      'db.yaml': 'a: &ma$0in 1\nb: !ignore [*main]',
    })
    expect(applied(await renameAnchor(project, at, 'first'))).toEqual({
      'db.yaml': 'a: &first 1\nb: !ignore [*first]',
      'a.yaml':
        '[!xref "db.yaml#first", !reference {path: db.yaml, anchor: first}, &main 1, *main]',
      'b.yaml':
        '#!import db.yaml as main\n#!export main.first\n[*main.first, !reference-all "db.*"] # main',
    })
  })

  test('the anchors that one glob names keep one name', async () => {
    const { project, at, applied } = await fixture({
      'a.yaml': '!reference-all {glob: d/*, anchor: x}',
      'd/1.yaml': '&$0x 1',
      'd/2.yaml': '&x 2',
    })
    expect(applied(await renameAnchor(project, at, 'y'))).toEqual({
      'a.yaml': '!reference-all {glob: d/*, anchor: y}',
      'd/1.yaml': '&y 1',
      'd/2.yaml': '&y 2',
    })
  })

  test.each([
    ['spare', {}, /already/],
    ['a b', {}, /no safe name/],
    ['x', { 'c.yaml': '!reference {path: db.yaml, anchor: !format "ma${x:-in}"}' }, /computed/],
    ['x', { 'c.yaml': '[!include db.yaml' }, /does not parse/],
  ])('a rename to %j is refused', async (name, more, reason) => {
    const { project, at } = await fixture({ ...USERS, ...more, 'db.yaml': '[&$0main 1, &spare 2]' })
    await expect(renameAnchor(project, at, name)).rejects.toThrow(reason)
  })

  test.each([
    [
      's.a',
      { 'lib.yaml': 'a: &a 1', 'app.yaml': '#!import lib.yaml as s\nl: &$0l 5\nx: *s.a' },
      /x would change in .*app.yaml/,
    ],
    [
      'b',
      {
        'lib.yaml': 'a: &$0a 1',
        'index.yaml': '#!import lib.yaml as v\n#!export v.a\nb: &b 2',
        'app.yaml': '#!import index.yaml as s\nx: *s.a',
      },
      /app.yaml would no longer resolve/,
    ],
    [
      'b',
      {
        'lib.yaml': 'a: &$0a 1',
        'app.yaml': '#!import gone.yaml as g\n#!import lib.yaml as s\nx: *s.a',
        'b.yaml': '!include lib.yaml',
      },
      /app.yaml:1:1 has an error/,
    ],
  ])('a clash of %j through an import is refused', async (name, files, reason) => {
    const { project, at } = await fixture(files)
    await expect(renameAnchor(project, at, name)).rejects.toThrow(reason)
  })

  test('a file that moves has its references rewritten, in unsaved text too', async () => {
    const { project, root, applied } = await fixture({
      'a.yaml': '$0[!include db.yaml, !format "${self:[0]}"]',
      'db.yaml': '!text "d/a.yaml"',
      'd/a.yaml': '1',
    })
    const { edits } = await editsForMove(project, [
      { from: path.join(root, 'db.yaml'), to: path.join(root, 'd/db.yaml') },
    ])
    expect(applied(edits)).toEqual({
      'a.yaml': '[!include d/db.yaml, !format "${self:[0]}"]',
      'db.yaml': '!text "a.yaml"',
    })
  })
})

describe('hover', () => {
  const hover = async (files) => {
    const { project, at } = await fixture(files)
    return describeHover(project, at)?.markdown
  }
  const STAGES = {
    'yref.config.yaml': 'targets: {dev: {entry: dev.yaml}, prod: {entry: prod.yaml}}',
    'dev.yaml': 'app: !include base.yaml',
    'prod.yaml': '!deep-merge\n- !include base.yaml\n- db: {port: 2}',
    'base.yaml': 'db:\n  port: 1',
  }

  test('on a reference, its value and its usage', async () => {
    expect(await hover({ ...PARTS, 'a.yaml': '!include $0db.yaml' })).toBe(
      '```yaml\nmain:\n  port: 1\nspare: 2\n```\n\n`!include FILE`  \nThe one document of a file',
    )
  })

  test('a long value is cut short', async () => {
    expect(await hover({ 'b.yaml': '- 1\n'.repeat(5000), 'a.yaml': '!$0include b.yaml' })).toMatch(
      /^```yaml\n(- 1\n){20}# …\n```/,
    )
  })

  test('on a key, where it ends up and what overrides it', async () => {
    expect(await hover({ ...STAGES, 'base.yaml': 'db:\n  po$0rt: 1' })).toBe(
      '- `:dev`: `app.db.port`\n- `:prod`: `db.port` is overridden by `2` at `prod.yaml:3`',
    )
  })

  test('and what it overrides', async () => {
    expect(
      await hover({ ...STAGES, 'prod.yaml': STAGES['prod.yaml'].replace('port', '$0port') }),
    ).toBe('- `:prod`: `db.port` overrides `1` at `base.yaml:2`')
  })

  test('also through merge rules and patches', async () => {
    const pod = (image) =>
      `apiVersion: v1\nkind: Pod\nmetadata: {name: a}\nspec:\n  containers: [{name: s, ${image}}]`
    const files = { 'base.yaml': pod('$0image: old'), 'patch.yaml': pod('image: new') }
    for (const entry of [
      '!strategic-merge {resources: !include base.yaml, patches: !include patch.yaml }',
      '!deep-merge {rules: {spec.containers: {by: name}}, layers: [!include base.yaml, !include patch.yaml ]}',
    ])
      expect(await hover({ ...files, 'all.yaml': entry })).toMatch(
        /containers\[0\].image` is overridden by `new` at `patch.yaml:5`/,
      )
  })

  test('no secret is shown', async () => {
    const hall = 'key: !secret door'
    const shown = [
      await hover({ ...HOME, 'rooms/hall.yaml': hall.replace('door', '$0door') }),
      await hover({
        ...HOME,
        'rooms/hall.yaml': hall,
        'configuration.yaml': HOME['configuration.yaml'].replace('rooms', '$0rooms'),
      }),
      await hover({ ...HOME, 'rooms/hall.yaml': '{<<: {$0key: 1}, key: !secret door}' }),
    ]
    expect(shown.map((each) => [each.includes('<secret>'), each.includes('plum')])).toEqual(
      Array(3).fill([true, false]),
    )
  })

  test("users' text stays text", async () => {
    const text = await hover({ 'b.yaml': '|\n  ```\n  [x](y)', 'a.yaml': '!$0include b.yaml' })
    expect(text).toMatch(/^````yaml\n\|\n {2}```\n {2}\[x\]\(y\)\n````\n/)
    expect(await hover({ 'b.yaml': '$0"`[x](y)": 1', 'a.yaml': '!include b.yaml' })).toBe(
      '- `a.yaml`: ``"`[x](y)"``',
    )
  })
})

describe('completion', () => {
  const choices = async (files) => {
    const { project, at } = await fixture(files, TRUST)
    return (await complete(project, at)).choices.map(({ text }) => text).sort()
  }

  test.each([
    ['a: !include $0', ['d/', 'db.yaml', 't.yaml']],
    ['a: !include d/$0\nb: 1', ['a.yaml', 'b.yaml']],
    ['a: [!reference "d/a$0', ['a.yaml', 'b.yaml']],
    ['a: !reference-all "d/$0"', ['a.yaml', 'b.yaml']],
    ['#!import d/$0', ['a.yaml', 'b.yaml']],
    ['a: !include ../$0', []],
    ['a: !reference {$0', ['anchor', 'path']],
    ['a: !use {file: t.yaml, v$0}', ['file', 'pick', 'vars']],
    ['a: !reference\n  path: db.yaml\n  an$0', ['anchor', 'path']],
    ['a: !reference {path: db.yaml, anchor: $0', ['main', 'spare']],
    ['a: !xref "db.yaml#m$0', ['main', 'spare']],
    ['#!import db.yaml as db\na: &own 1\nb: *db.m$0', ['db.main', 'db.spare', 'own']],
    ['a: &own 1\nb: [*$0', ['own']],
    ['db: {host: a, port: 1}\nu: !format "x${self:db.h$0', ['host', 'port']],
    ['a: plain te$0', []],
    ['a: wow !$0', []],
  ])('%j', async (text, expected) => {
    expect(await choices({ ...PARTS, 'a.yaml': text })).toEqual(expected)
  })

  test.each([
    ['secret names', { ...HOME, 'rooms/hall.yaml': 'a: !secret $0' }, ['door', 'gate']],
    [
      'variables',
      { 'a.yaml': '!use {file: t.yaml, vars: {name: 1, port: 2}}', 't.yaml': 'a: !format "${$0' },
      ['name', 'port'],
    ],
    ["a stranger's arguments", { ...STRANGER, 'app.yaml': '!grab {$0}' }, ['from', 'part']],
    [
      "and the anchors of that tag's file",
      { ...PARTS, ...STRANGER, 'app.yaml': '!grab {from: db.yaml, part: $0' },
      ['main', 'spare'],
    ],
  ])('%s', async (_name, files, expected) => {
    expect(await choices(files)).toEqual(expected)
  })

  test("tags, with a stranger's and only where they are active", async () => {
    expect(await choices({ ...STRANGER, 'app.yaml': 'a: !g$0' })).toEqual(
      expect.arrayContaining(['!grab', '!include', '!use']),
    )
    expect(await choices({ ...HOME, 'rooms/hall.yaml': '- !$0' })).toEqual(
      expect.arrayContaining(['!secret']),
    )
    expect(await choices({ 'a.yaml': '- !$0' })).not.toContain('!secret')
  })
})

test('the preview follows unsaved text, hides secrets, and says what fails', async () => {
  const { project, at, type } = await fixture({ ...HOME, 'rooms/hall.yaml': '$0key: !secret door' })
  expect(renderPreview(project, at.path)).toEqual({
    entries: ['configuration.yaml'],
    text: 'default_config:\nlight:\n  key: <secret>\n',
  })
  await type('rooms/hall.yaml', '*gone')
  expect(renderPreview(project, at.path).text).toMatch(/^# error\[anchor-not-found\]/)
})

test('a secret that is used as a key shows nowhere', async () => {
  const { project, at } = await fixture({
    ...HOME,
    'rooms/hall.yaml': '? !secret door\n: {$0open: 1}\n? !secret gate\n: 2',
  })
  expect(renderPreview(project, at.path).text).toBe(
    'default_config:\nlight:\n  <secret>:\n    open: 1\n  <secret 2>: 2\n',
  )
  expect(JSON.stringify(describeHover(project, at) ?? '')).not.toContain('plum')
})

test('a secret that reads as a tag shows nowhere', async () => {
  const { project, at } = await fixture({
    ...HOME,
    'secrets.yaml': 'door: !plum42',
    'rooms/hall.yaml': 'key: !sec$0ret door',
  })
  expect(renderPreview(project, at.path).text).toBe('default_config:\nlight:\n  key: <secret>\n')
  expect(describeHover(project, at).markdown).toMatch(/^(?![^]*plum)[^]*<secret>/)
})

test.each([
  ['sub/yref.config.yaml', 'targets: {a: {entry: apps.yaml}}', 'targets: {a: {entry: app.yaml}}'],
  ['other/b.yaml', 'x: !include ../sub/apps.yaml', 'x: !include ../sub/app.yaml'],
  ['sub/d/a.yaml', 'x: !include ../c.yaml', 'x: !include ../a.yaml'],
  ['sub/d/app.yaml', 'x: !include ../apq.yaml', 'x: !include ../app.yaml'],
])('a fix in %s starts from its folder', async (name, text, fixed) => {
  const { project, at, applied } = await fixture({
    'sub/app.yaml': '1',
    'sub/a.yaml': '1',
    [name]: `$0${text}`,
  })
  const [fault] = groupFaults(project).get(at.path)
  expect(applied([toQuickFix(fault)])).toEqual({ [name]: fixed })
})

test.each([
  ['!include d/o$0ld.yaml', ['!include d/a,b.yaml', '!include d/c.yaml']],
  ['[!include d/$0]', ['[!include d/c.yaml]']],
  ['[!include "d/$0"]', ['[!include "d/a,b.yaml"]', '[!include "d/c.yaml"]']],
])('a completion in %j leaves a whole path', async (text, expected) => {
  const { project, at, applied } = await fixture({
    'a.yaml': text,
    'd/a,b.yaml': '1',
    'd/c.yaml': '2',
  })
  const { span, choices } = await complete(project, at)
  expect(choices.map((choice) => applied([{ ...span, ...choice }])['a.yaml'])).toEqual(expected)
})

test('a file that is not open has its fixes too', async () => {
  const { project, applied } = await fixture({ 'a.yaml': '!include dbb.yaml', 'db.yaml': '1' })
  const [[fault]] = groupFaults(project).values()
  expect(applied([toQuickFix(fault)])).toEqual({ 'a.yaml': '!include db.yaml' })
})
