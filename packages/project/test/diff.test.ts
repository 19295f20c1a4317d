import { describe, expect, test } from 'vitest'
import { memoryFs, toJson } from '@yref/core'
import { diff, Workspace } from '@yref/project'
import { diffAsJson, diffAsMarkdown, diffAsText } from '@yref/project/internal'

async function compared(a, b, files = {}, settings = { keepTags: ['!Ref', '!Sub'] }) {
  const fs = memoryFs({ 'a/x.yaml': a, 'b/x.yaml': b, ...files })
  const workspace = new Workspace({ fs, settings })
  const { comparisons, diagnostics } = await diff(workspace, ['a/x.yaml', 'b/x.yaml'])
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  return comparisons
}
const SIGNS = { added: '+', removed: '-', changed: '~' }
const brief = async (a, b) =>
  (await compared(a, b))[0].changes
    .map(({ document = '', kind, path }) => `${document}${SIGNS[kind]}${path}`)
    .join(' ')
const range = (length, make) => Array.from({ length }, (_, index) => make(index))

test.each([
  ['{a: 1, b: [{c: 1, d: 2}]}', '{b: [{d: 2, c: 1}], a: 1}', ''],
  ['[0x10, 1.50, 1e3, ~, !!str a]', '[16, 1.5, 1000.0, null, "a"]', ''],
  ['[1, 2, 0644, "true"]', '["1", 2.0, 644, true]', '~[0] ~[1] ~[2] ~[3]'],
  ['a: 12345678901234567890123', 'a: 12345678901234567890124', '~a'],
  ['a: 0.10000000000000000001', 'a: 0.1', '~a'],
  ['{a: .nan, b: .inf}', '{a: .NaN, b: -.inf}', '~b'],
  ['{1: a, x.y: 1}', '{"1": a, x.y: 2}', '-1 ~"x.y" +1'],
  ['{a: [], b: null}', '{a: {}}', '~a -b'],
  ['{a: !Ref x, b: !Ref x, c: !Sub [x]}', '{a: x, b: !Sub x, c: !Sub [y]}', '~a ~b ~c."!Sub"[0]'],
  ['[a, b, c]', '[x, a, b, c]', '+[0]'],
  ['[a, b, c]', '[b, c, a]', '-[0] +[2]'],
  ['[--port=1]', '[-v, --port=2]', '+[0] ~[1]'],
  ['[{name: a, n: 1}]', '[{name: z, n: 1}, {name: a, n: 2}]', '+[0] ~[1].n'],
  ['[{name: a, n: 1}]', '[{name: b, n: 1}]', '~[0].name'],
  ['[{name: a, n: 1}]', '[{name: b, n: 2}]', '-[0] +[0]'],
  ['[{host: a, n: 1}]', '[{host: z, n: 5}, {host: a, n: 2}]', '+[0] ~[1].n'],
  ['id: a\nn: 1\n---\nid: b', 'id: z\n---\nid: a\nn: 2\n---\nid: b', '1+. 2~n'],
  ['', 'a: 1', '+.'],
])('%j against %j', async (a, b, expected) => {
  expect(await brief(a, b)).toBe(expected)
})

test('an item is put into a long list of nameless items that all changed', async () => {
  const list = (n) => range(3000, (index) => ({ host: `h${index}`, n }))
  const changes = await brief(
    JSON.stringify(list(1)),
    JSON.stringify([{ host: 'x', n: 2 }, ...list(2)]),
  )
  expect(changes).toBe(['+[0]', ...range(3000, (index) => `~[${index + 1}].n`)].join(' '))
})

test('the changes turn the old list into the new one', async () => {
  let seed = 1
  const below = (most) => (seed = (seed * 48271) % 2147483647) % most
  for (const length of [...range(60, () => 12), 4000]) {
    const [a, b] = range(2, () => range(length - below(12), () => below(length / 2)))
    const [{ changes }] = await compared(JSON.stringify(a), JSON.stringify(b))
    const indexOf = ({ path }) => Number(path.slice(1, -1))
    const removed = new Set(changes.filter(({ kind }) => kind === 'removed').map(indexOf))
    const list = a.filter((_, index) => !removed.has(index))
    for (const change of changes.filter(({ after }) => after))
      list.splice(indexOf(change), change.before ? 1 : 0, Number(toJson(change.after.value)))
    expect(list).toEqual(b)
  }
})

test('secrets are compared, and shown in no format', async () => {
  const comparisons = await compared(
    '{same: !secret s, a: !secret p, b: hunter0, c: 1}',
    '{same: !secret s, a: !secret p, b: !secret p, c: [!secret p], d: {!secret p : 1}, !secret p : 1}',
    { 'a/secrets.yaml': '{s: x, p: hunter1}', 'b/secrets.yaml': '{s: x, p: hunter2}' },
    { preset: 'home-assistant' },
  )
  const json = diffAsJson(comparisons)
  expect(
    JSON.parse(json).map(({ path, before, after }) => [path, before?.value, after.value]),
  ).toEqual([
    ['a', '<secret>', '<secret>'],
    ['b', '<secret>', '<secret>'],
    ['c', 1, ['<secret>']],
    ['d', undefined, { '<secret>': 1 }],
    ['"<secret>"', undefined, 1],
  ])
  const text = await diffAsText(comparisons, (_, each) => each)
  expect(json + text + (await diffAsMarkdown(comparisons))).not.toContain('hunter')
})

test('JSON is exact, and marks what it cannot hold', async () => {
  const json = diffAsJson(await compared('a: 12345678901234567890123', 'a: .inf'))
  expect(json).toContain('"value":12345678901234567890123,')
  expect(JSON.parse(json)[0].after).toEqual({
    value: '.inf',
    yaml: true,
    location: { path: '/b/x.yaml', line: 1, column: 4 },
  })
})

test('a long text shows the lines around its change', async () => {
  const script = (word) => `a: |\n${range(30, (n) => `  ${n === 15 ? word : n}\n`).join('')}`
  const text = await diffAsText(await compared(script('old'), script('new')), (_, each) => each)
  expect(text).toMatch(/…\n +13\n +14\n +- +old\n +\+ +new\n +16\n +17\n +…\n$/)
})

describe('Markdown', () => {
  test("keeps users' text in code", async () => {
    const [comparison] = await compared('a: 1', 'a: "x\\n```\\n@all"\n"\\e<b>": "\\u202e"')
    const markdown = await diffAsMarkdown([{ ...comparison, title: '`a\n# b' }])
    expect(markdown).toContain('#### `` `a\\u000a# b ``: 2 changes\n\n````diff\n')
    expect(markdown.match(/^ {0,3}````/gm)).toHaveLength(2)
    expect(markdown).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u)
  })

  test('fits a comment, and counts what it leaves out', async () => {
    const data = (word) => range(3000, (n) => `k${n}: ${word}é`).join('\n')
    const [large] = await compared(data('a'), data('b'))
    const one = await diffAsMarkdown([large])
    const left = Number(/fit a comment: (\d+) changes/.exec(one)[1])
    expect(one.match(/^@@/gm).length + left).toBe(3000)

    const many = await diffAsMarkdown(
      range(100, (n) => ({ ...large, title: `:t${n}`, changes: large.changes.slice(n, n + 40) })),
    )
    const targets = Number(/(\d+) more changed targets/.exec(many)[1])
    expect(many.match(/^####/gm).length + targets).toBe(100)
    for (const text of [one, many]) expect(Buffer.byteLength(text)).toBeLessThanOrEqual(60_000)
  })
})
