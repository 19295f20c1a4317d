import { expect, test } from 'vitest'
import { toJson } from '@yref/core'
import { compared, range } from '@yref/testing/compared'

const SIGNS = { added: '+', removed: '-', changed: '~' }
const brief = async (a, b) =>
  (await compared(a, b))[0].changes
    .map(({ document = '', kind, path }) => `${document}${SIGNS[kind]}${path}`)
    .join(' ')

test.each([
  ['{a: 1, b: [{c: 1, d: 2}]}', '{b: [{d: 2, c: 1}], a: 1}', ''],
  ['[0x10, +1.50, 1.0e+3, ~, !!str a]', '[16, 1.50, 1.0E+3, null, "a"]', ''],
  ['{a: 1.1, b: 2.0, c: 1.0e+3}', '{a: 1.10, b: 2.00, c: 1000.0}', '~a ~b ~c'],
  ['a: 1', 'a: 1\n---\n# The end.', ''],
  // A reader of YAML 1.1 would see another value.
  [
    '["no", "22:22", "2024-01-01", "1_000"]',
    '[no, 22:22, 2024-01-01, 1_000]',
    '~[0] ~[1] ~[2] ~[3]',
  ],
  ['{a: 1e3, b: 0o17, "on": 1}', '{a: 1000.0, b: 15, on: 1}', '~a ~b -on +on'],
  ['["word", \'no\', !Ref "no"]', '[word, "no", !Ref no]', ''],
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
