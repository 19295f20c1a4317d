import { describe, expect, test } from 'vitest'
import { toJson, toYaml } from '@yref/core'
import { errorOf } from '@yref/testing/files'
import { mixedLoader, READERS } from '@yref/testing/dialects'
import { HOSTILE } from '../../../bench/src/hostile.js'

describe.each(READERS)('with %s', (_name, reader) => {
  const resolve = (files, limits = {}) =>
    mixedLoader(files, { reader, limits }).resolveSync('0.yaml').documents[0]

  test.each(HOSTILE.filter(([name]) => /^deep|^a chain/.test(name)))(
    'one process survives %s again and again',
    (_name, _flag, make) => {
      const files = make()
      for (let round = 0; round < 5; round++)
        expect(errorOf(() => resolve(files)).code).toBe('limit-exceeded')
    },
  )

  test.each([
    ['flow lists', (n) => ({ '0.yaml': '['.repeat(n) + ']'.repeat(n) })],
    [
      'block mappings',
      (n) => ({ '0.yaml': Array.from({ length: n }, (_, i) => `${' '.repeat(i)}a:\n`).join('') }),
    ],
    [
      'lists around an alias',
      (n) => ({ '0.yaml': `[&a 1, ${'['.repeat(n - 2)}*a${']'.repeat(n - 1)}` }),
    ],
    [
      'references',
      (n) =>
        Object.fromEntries(
          Array.from({ length: n + 1 }, (_, i) => [
            `${i}.yaml`,
            i < n ? `!reference ${i + 1}.yaml` : 'x',
          ]),
        ),
    ],
  ])('%s load and are written at depth 500, but not 501', (_name, make) => {
    const document = resolve(make(500))
    expect(document.depth).toBe(500)
    expect(toJson(resolve({ '0.yaml': toYaml(document) }))).toBe(toJson(document))
    expect(errorOf(() => resolve(make(501))).code).toBe('limit-exceeded')
  })

  test('a deep file can be read at the end of a long chain', () => {
    const chain = Array.from({ length: 490 }, (_, i) => [`${i}.yaml`, `!reference ${i + 1}.yaml`])
    const last = {
      '490.yaml': '!xref "deep#a"',
      deep: `[&a 1, ${'['.repeat(499)}${']'.repeat(500)}`,
    }
    expect(resolve({ ...Object.fromEntries(chain), ...last }).value).toBe(1)
  })

  test('no raised limit lets a file overflow the stack', () => {
    expect(
      errorOf(() => resolve({ '0.yaml': '['.repeat(5000) }, { depth: 1e6 })).message,
    ).toContain('at most 600 levels')
  })

  test.each([
    ['fileBytes', 21],
    ['fileNodes', 6],
    ['nodes', 10],
    ['textLength', 9],
  ])('limits.%s is exact', (limit, exact) => {
    const files = { '0.yaml': '[&a [ab, c], *a, *a]\n' }
    expect(resolve(files, { [limit]: exact }).items).toHaveLength(3)
    expect(errorOf(() => resolve(files, { [limit]: exact - 1 })).help).toContain(`limits.${limit}`)
  })

  test('a mapping of 100,000 keys, and one anchor merged into thousands of mappings, load', () => {
    const keys = Array.from({ length: 100_000 }, (_, i) => `k${i}: *a\n`).join('')
    expect(resolve({ '0.yaml': `a: &a 1\n${keys}` }).entries).toHaveLength(100_001)
    expect(
      resolve({ '0.yaml': `- &a {x: 1, y: 2}\n${'- {<<: *a, y: 3}\n'.repeat(20_000)}` }).nodeCount,
    ).toBe(100_006)
  })
})
