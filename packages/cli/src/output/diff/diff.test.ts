import { describe, expect, test } from 'vitest'
import { compared, range } from '@yref/testing/compared'
import { diffAsJson } from './json.js'
import { diffAsMarkdown } from './markdown.js'
import { diffAsText } from './text.js'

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
