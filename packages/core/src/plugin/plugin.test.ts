import { describe, expect, test } from 'vitest'
import { createLoader, defineTag, OMIT, toYaml, YrefError } from '@yref/core'
import { at, errorOf, loaderOf } from '@yref/testing/files'

/** A loader whose tag `!t` has this handler for every kind. */
const withTag = (handler, files = {}, options = {}) =>
  loaderOf(
    { 'app.yaml': 'a: !t x', ...files },
    {
      ...options,
      plugins: [
        {
          name: 'mine',
          tags: [{ name: '!t', scalar: handler, sequence: handler, mapping: handler }],
        },
      ],
    },
  )
const failureOf = (...args) => errorOf(() => withTag(...args).loadSync('app.yaml'))

describe('a handler', () => {
  test('returns data, nodes and OMIT in any mix', () => {
    const loader = withTag((node) => ({
      list: [1, OMIT, node],
      big: 2n ** 64n,
      gone: OMIT,
      keys: new Map([[1, null]]),
    }))
    expect(loader.loadSync('app.yaml')).toEqual({
      a: { list: [1, 'x'], big: 2n ** 64n, keys: { 1: null } },
    })
  })

  test('gets its argument resolved, and runs once however often it is aliased', () => {
    let calls = 0
    const loader = withTag((node) => [++calls, node], {
      'app.yaml': '[&a !t [!file b.yaml], *a]',
      'b.yaml': 'b',
    })
    expect(loader.loadSync('app.yaml')).toEqual([
      [1, ['b']],
      [1, ['b']],
    ])
  })

  test('can ask for its argument raw, and resolve only a part', () => {
    const first = defineTag({
      name: '!first',
      raw: true,
      sequence: ({ items }, ctx) => ctx.resolve(items[0]),
    })
    expect(
      createLoader({ plugins: [{ name: 'mine', tags: [first] }] }).loadSync({
        text: '!first [1, *broken]',
      }),
    ).toBe(1)
  })

  test('can await and use ctx, as an async generator', async () => {
    const loader = withTag(
      async function* (node, ctx) {
        try {
          return yield* ctx.readText('gone.txt')
        } catch {
          return (await Promise.resolve(node.text)) + (yield* ctx.readText('b.txt'))
        }
      },
      { 'b.txt': '\ufeffb\r\n' },
    )
    expect(await loader.load('app.yaml')).toEqual({ a: 'xb\r\n' })
  })

  test.each([new Error('no luck'), 'no luck'])(
    'that throws %s gets a position and a chain',
    (thrown) => {
      const error = failureOf(
        () => {
          throw thrown
        },
        { 'app.yaml': 'top: !file b.yaml', 'b.yaml': '\n- !t x' },
      )
      expect([error.code, error.message, at(error), error.cause]).toEqual([
        'tag-failed',
        'the tag !t failed: no luck',
        'b.yaml:2:3',
        thrown,
      ])
      expect(error.chain.map((step) => `${at(step)} ${step.label}`)).toEqual([
        'app.yaml:1:6 !file "b.yaml"',
      ])
    },
  )

  test('can throw its own code, at a part of its argument', () => {
    const error = failureOf(
      (node) => {
        throw new YrefError('mine', 'bad', { at: node.items[1], help: 'fix it' })
      },
      { 'app.yaml': '!t [a, b]' },
    )
    expect([error.code, error.help, at(error), error.chain]).toEqual([
      'mine',
      'fix it',
      'app.yaml:1:8',
      [],
    ])
  })

  test('makes strings that no reader takes for anything else', () => {
    const texts = [
      'on',
      'y',
      '010',
      '1e3',
      '12:30',
      '1_0',
      '2031-04-09',
      'null',
      '',
      '<<',
      '0o7',
      'plain',
    ]
    const [document] = withTag(() => texts).resolveSync({ text: '!t x' }).documents
    expect(toYaml(document)).toBe(
      `${texts
        .slice(0, -1)
        .map((text) => `- "${text}"\n`)
        .join('')}- plain\n`,
    )
  })
})

describe('misuse', () => {
  const tag = { name: '!t', scalar: () => 1 }
  const circular = { list: [] }
  circular.list.push(circular)

  test.each([
    [
      [
        { name: 'a', tags: [tag] },
        { name: 'b', tags: [tag] },
      ],
      /"a" and "b" both claim !t/,
    ],
    [[{ name: 'a', tags: [{ ...tag, name: 't' }] }], /does not start with "!"/],
    [[{ name: 'a', tags: [{ ...tag, name: '!a b' }] }], /cannot be written/],
    [[{ name: 'a', tags: [{ ...tag, name: '!!str' }] }], /YAML's own/],
    [[{ name: 'a', tags: [{ name: '!t', resolve: () => 1 }] }], /needs a function named scalar/],
    [[{ name: 'a', tag }], /has no tags and no hooks/],
    [[tag], /is a tag, not a plugin/],
    [[() => ({})], /not a function/],
    [[null], /must be an object with a name/],
  ])('of plugins is refused at createLoader: %#', (plugins, message) => {
    const error = errorOf(() => createLoader({ plugins }))
    expect([error.code, error.message]).toEqual(['bad-plugin', expect.stringMatching(message)])
  })

  test.each([
    ['undefined', () => undefined],
    ['undefined', () => ({ a: [undefined] })],
    ['a function', () => () => 1],
    ['a symbol', () => Symbol()],
    ['a circular object', () => circular],
    ['an instance of Date', () => new Date()],
    ['a task that was not run', (_node, ctx) => [ctx.readText('app.yaml')]],
    ['a promise inside its result', () => [Promise.reject(new Error('unseen'))]],
    ['a node that is unresolved or copied', (node) => ({ ...node, textLength: 0 })],
  ])('a result of %s', (what, handler) => {
    const error = failureOf(handler)
    expect([error.code, error.message, at(error)]).toEqual([
      'bad-result',
      `the tag !t returned ${what}`,
      'app.yaml:1:4',
    ])
  })

  // vitest fails the run if the rejection is left unhandled.
  test('an async handler under loadSync is named', async () => {
    const error = failureOf(() => Promise.reject(new Error('late')))
    expect([error.code, error.message, at(error)]).toEqual([
      'async-in-sync',
      'the tag !t is async, but the load is sync',
      'app.yaml:1:4',
    ])
    await new Promise(setImmediate)
  })

  test('awaiting a task is an error, not a wrong value', async () => {
    const loader = withTag(async (node, ctx) => (await ctx.probe(node.text)) === 'missing')
    await expect(loader.load('app.yaml')).rejects.toMatchObject({
      code: 'bad-result',
      help: expect.stringContaining('yield* ctx.probe'),
    })
  })

  test('a bare yield says what to write', () => {
    expect(
      failureOf(function* () {
        yield 1
      }).help,
    ).toContain('yield*')
  })

  test('a shared argument cannot be changed in place', () => {
    expect(failureOf((node) => node.items.reverse(), { 'app.yaml': '!t [1, 2]' }).code).toBe(
      'tag-failed',
    )
  })

  test('the wrong kind shows the usage, unless unknown tags are kept', () => {
    const plugins = [{ name: 'a', tags: [{ ...tag, usage: '!t WORD' }] }]
    expect(
      errorOf(() => createLoader({ plugins, unknownTags: 'drop' }).loadSync({ text: '!t [a]' }))
        .help,
    ).toContain('write !t WORD')
    expect(createLoader({ plugins, unknownTags: 'keep' }).loadSync({ text: '!t [!t a]' })).toEqual({
      '!t': [1],
    })
  })
})

describe('a tag cannot get round', () => {
  test.each(['open', 'readText', 'probe'])('the sandbox by ctx.%s', (method) => {
    const files = { 'top/app.yaml': '!t x', 'out/x': '1' }
    for (const args of [['../out/x'], ['x', { from: '/out' }]]) {
      expect(
        errorOf(() => withTag((_node, ctx) => ctx[method](...args), files).loadSync('top/app.yaml'))
          .code,
      ).toBe('outside-sandbox')
    }
  })

  const repeat = (times, step) => Array.from({ length: times }).reduce(step, 'x')
  test.each([
    ['nodes', () => repeat(60, (value) => [value, value])],
    ['nodes', () => new Array(2 ** 31)],
    ['depth', () => repeat(100_000, (value) => [value])],
    ['textLength', () => new Array(300).fill('x'.repeat(2 ** 20))],
    [
      'nodes',
      (_node, ctx) =>
        ctx.mapping(
          (function* () {
            for (;;) yield { key: 'k', value: 1 }
          })(),
        ),
    ],
  ])('limits.%s by what it returns', (limit, handler) => {
    const error = failureOf(handler, {}, { limits: { nodes: 100_000 } })
    expect([error.code, error.help]).toEqual([
      'limit-exceeded',
      expect.stringContaining(`limits.${limit}`),
    ])
  })
})

describe('hooks', () => {
  test('file runs once for each file, with its comment lines', () => {
    const seen = []
    const file = ({ path, comments }) =>
      void seen.push([path, ...comments.map(({ text, indent }) => [text, indent])])
    const files = {
      'a.yaml':
        '# one\na: !file b.yaml # no\n  # two\nb: |\n  # no\nc: "x\n  # no"\nd: !file b.yaml',
      'b.yaml': '#three',
    }
    loaderOf(files, { plugins: [{ name: 'mine', file }] }).loadSync('a.yaml')
    expect(seen).toEqual([
      ['/a.yaml', ['# one', 0], ['# two', 2]],
      ['/b.yaml', ['#three', 0]],
    ])
  })

  test("alias answers after the document's own anchors, and a refusal yields to a later plugin", () => {
    const strict = {
      name: 'strict',
      alias: () => {
        throw new YrefError('anchor-not-found', 'not mine')
      },
    }
    const loader = createLoader({
      plugins: [strict, { name: 'mine', alias: (name) => (name === 'z' ? undefined : name) }],
    })
    expect(loader.loadSync({ text: '[*a, &a 1, *a]' })).toEqual(['a', 1, 1])
    expect(errorOf(() => loader.loadSync({ text: '*z' })).message).toBe('not mine')
  })
})
