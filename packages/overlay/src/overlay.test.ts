import fc from 'fast-check'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import {
  createLoader,
  defineTag,
  explain,
  formatDiagnostic,
  memoryFs,
  toJson,
  toValue,
} from '@yref/core'
import { preset } from '@yref/include'
import { overlay } from '@yref/overlay'
import { reference } from '@yref/reference'
import { at, errorOf } from '@yref/testing/files'
import { scaled } from '@yref/testing/runs'

const loaderOf = (files, ...tags) =>
  createLoader({
    fs: memoryFs(files),
    plugins: [reference(), overlay({ vars: { stage: 'prod' } }), { name: 'own', tags }],
  })

describe('against a plain deep merge of values', () => {
  const isMapping = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)
  const shapeOf = (value) =>
    isMapping(value) ? 'mapping' : Array.isArray(value) ? 'list' : 'scalar'
  class Mark {
    constructor(
      readonly tag: string,
      readonly content?: unknown,
    ) {}
  }

  function lay(under, over) {
    if (over instanceof Mark && over.tag === '!override') return lay(undefined, over.content)
    const shape = over instanceof Mark ? 'list' : shapeOf(over)
    if (under != null && over !== null && shapeOf(under) !== shape) throw new Error('clash')
    if (over instanceof Mark) return [...(under ?? []), ...over.content]
    if (!isMapping(over)) return over
    const merged = new Map(Object.entries(under ?? {}))
    for (const [key, value] of Object.entries(over)) {
      if (value?.tag === '!remove') merged.delete(key)
      else merged.set(key, lay(merged.get(key), value))
    }
    return Object.fromEntries(merged)
  }

  function write(value) {
    if (value instanceof Mark)
      return `${value.tag} ${value.content === undefined ? '' : write(value.content)}`
    if (!isMapping(value)) return JSON.stringify(value)
    return `{${Object.entries(value)
      .map(([key, each]) => `${key}: ${write(each)}`)
      .join(', ')}}`
  }

  // A key's name mostly decides its kind, so that most cases merge and some clash.
  const list = fc.array(fc.nat(9), { maxLength: 2 })
  const mapping = (depth) => {
    const marked = (plain) =>
      fc.oneof(
        { weight: 12, arbitrary: plain },
        fc.constant(null),
        fc.constant(new Mark('!remove')),
        fc
          .oneof(
            plain.filter((each) => !(each instanceof Mark)),
            fc.nat(9),
          )
          .map((each) => new Mark('!override', each)),
      )
    const inner = depth > 0 ? marked(mapping(depth - 1)) : fc.constant({})
    const lists = marked(
      fc.oneof(
        list,
        list.map((items) => new Mark('!append', items)),
      ),
    )
    return fc.record(
      { m: inner, s: marked(fc.nat(9)), n: inner, l: lists },
      { requiredKeys: [], noNullPrototype: true },
    )
  }

  test('the value and the order of keys are the same, and so are the clashes', () => {
    const seen = { merged: 0, clashed: 0 }
    fc.assert(
      fc.property(fc.array(mapping(2), { minLength: 1, maxLength: 4 }), (layers) => {
        const load = () =>
          loaderOf({}).loadSync({ text: `!deep-merge [${layers.map(write).join(', ')}]` })
        let expected
        try {
          expected = layers.reduce(lay, {})
        } catch {
          seen.clashed++
          expect(errorOf(load).code).toBe('bad-merge')
          return
        }
        seen.merged++
        expect(JSON.stringify(load())).toBe(JSON.stringify(expected))
      }),
      { seed: 14, numRuns: scaled(1500) },
    )
    expect(Math.min(seen.merged / scaled(500), seen.clashed / scaled(30))).toBeGreaterThan(1)
  })
})

describe('why is it this value?', () => {
  const files = {
    'prod.yaml': [
      '!deep-merge',
      '- !reference base.yaml',
      '- db: {host: far, debug: !remove }',
      '  pods: !merge-by {key: name, items: [{name: api, size: 6}]}',
      '  job: !use {file: job.yaml, vars: {name: mail}}',
    ].join('\n'),
    'base.yaml':
      'db: {host: near, port: 1, debug: true}\nurl: !format "${self:db.host}/${stage}"\npods: [{name: api, size: 1}]\nsame: !format "${self:db}"',
    'job.yaml': 'image: !format "shop/${name}"',
  }
  const [document] = loaderOf(files).resolveSync('prod.yaml').documents
  const why = (path) => {
    const { steps, overrides, madeFrom, ...written } = explain(document, path)
    return [
      at(written),
      steps.map(at),
      overrides.map(at),
      madeFrom.map(({ label, value }) => `${label} ${value ? at(value) : ''}`.trim()),
    ]
  }

  test.each([
    ['db.host', 'prod.yaml:3:14', ['prod.yaml:1:1'], ['base.yaml:1:12'], []],
    ['db.port', 'base.yaml:1:24', ['prod.yaml:2:3', 'prod.yaml:1:1'], [], []],
    ['pods[0].size', 'prod.yaml:4:57', ['prod.yaml:4:9', 'prod.yaml:1:1'], ['base.yaml:3:26'], []],
    [
      'url',
      'base.yaml:2:6',
      ['base.yaml:2:6', 'prod.yaml:2:3', 'prod.yaml:1:1'],
      [],
      ['db.host prod.yaml:3:14', 'the variable stage'],
    ],
    [
      'job.image',
      'job.yaml:1:8',
      ['job.yaml:1:8', 'prod.yaml:5:8', 'prod.yaml:1:1'],
      [],
      ['the variable name prod.yaml:5:43'],
    ],
    [
      'same.host',
      'prod.yaml:3:14',
      ['base.yaml:4:7', 'prod.yaml:2:3', 'prod.yaml:1:1'],
      ['base.yaml:1:12'],
      [],
    ],
  ])('%s', (path, ...expected) => {
    expect(why(path)).toEqual(expected)
  })

  test('a removed key', () => {
    expect(errorOf(() => explain(document, 'db.debug')).help).toMatch(
      /^!remove at \S*prod.yaml:3:26 takes it away from \S*base.yaml:1:34/,
    )
  })

  test('a schema error names the line, the layers that it beat and its variable', () => {
    const schema = v.object({
      db: v.object({ host: v.number() }),
      job: v.object({ image: v.number() }),
    })
    const { errors } = loaderOf(files).checkSync('prod.yaml', { schema })
    expect(errors.map((error) => [at(error), error.help.replace(/[./]*\/(?=\w)/g, '')])).toEqual([
      ['prod.yaml:3:14', 'it overrides base.yaml:1:12'],
      ['job.yaml:1:8', 'it is made from the variable name (prod.yaml:5:43)'],
    ])
  })
})

test('a part of a template that reads no variable is resolved once', () => {
  let calls = 0
  const count = defineTag({ name: '!count', scalar: () => ++calls })
  const files = {
    'a.yaml': '[!use {file: t.yaml, vars: {x: 1}}, !use {file: t.yaml, vars: {x: 2}}]',
    't.yaml': '[!count , !use {file: u.yaml, vars: {x: 0}}, !format "${x}"]',
    'u.yaml': '[!count , !format "${x}"]',
  }
  expect(loaderOf(files, count).loadSync('a.yaml')).toEqual([
    [1, [2, 0], 1],
    [1, [2, 0], 2],
  ])
})

test('a plugin that knows no scope works beneath a !use, also if it is async', async () => {
  const upper = defineTag({
    name: '!upper',
    sequence: async ({ items }) => items[0].text.toUpperCase(),
  })
  const files = {
    'a.yaml': '[!use {file: t.yaml, vars: {x: a}}, !use {file: t.yaml, vars: {x: b}}]',
    't.yaml': '!upper [!format "${x}"]',
  }
  expect(await loaderOf(files, upper).load('a.yaml')).toEqual(['A', 'B'])
})

test.each([
  ['reads its text', ({ items }) => items.map(({ text }) => text).join()],
  ['converts it', (list) => toValue(list)],
  ['writes it', (list) => toJson(list)],
])('a marker is an error, not a wrong value, to a plugin that %s', (_name, sequence) => {
  const loader = loaderOf(
    { 'a.yaml': 'a: 1\nb: !own [!format "${self:a}"]' },
    defineTag({ name: '!own', sequence }),
  )
  const error = errorOf(() => loader.loadSync('a.yaml'))
  expect([error.code, at(error)]).toEqual(['stray-marker', 'a.yaml:2:10'])
})

test('check reports every fault once', () => {
  const files = {
    'a.yaml': '- !use t.yaml\n- !use t.yaml\n- !deep-merge [{a: 1, b: 1}, {a: [], b: {}}]',
    't.yaml': '!format "${x}${y}"',
    'b.yaml': '[!format "${self:x}", !format "${self:[0]}", !append [1]]',
  }
  const faults = (entry) =>
    loaderOf(files)
      .checkSync(entry)
      .errors.map((error) => `${error.code} ${at(error)}`)
  expect(faults('a.yaml')).toEqual([
    'variable-not-set t.yaml:1:1',
    'variable-not-set t.yaml:1:1',
    'bad-merge a.yaml:3:34',
    'bad-merge a.yaml:3:41',
  ])
  expect(faults('b.yaml')).toEqual(['path-not-found b.yaml:1:2', 'stray-marker b.yaml:1:46'])
})

test('text that is made from a secret is secret', () => {
  const fs = memoryFs({
    'a.yaml':
      'key: !secret key\nurl: !format "x:${self:key}"\nt: !use {file: t.yaml, vars: {p: !secret key}}\nopen: !format "x${self:n}"\nn: 1',
    't.yaml': '!format "y:${p}"',
    'secrets.yaml': 'key: plum42',
  })
  const loader = createLoader(preset({ fs, plugins: [overlay()] }))
  const [document] = loader.resolveSync('a.yaml').documents
  expect(toValue(document)).toMatchObject({ url: 'x:plum42', t: 'y:plum42' })
  expect(toValue(explain(document, '.').node)).toEqual({
    key: '<secret>',
    url: '<secret>',
    t: '<secret>',
    open: 'x1',
    n: 1,
  })
  expect(toValue(explain(document, 'url').madeFrom[0].value.node)).toBe('<secret>')
  const { errors } = loader.checkSync('a.yaml', {
    schema: v.object({ url: v.number(), t: v.number() }),
  })
  expect(errors).toHaveLength(2)
  expect(errors.map((error) => formatDiagnostic(error)).join()).not.toContain('plum')
})

test('the files of !text and !optional are dependencies, also while absent', () => {
  const { dependencies } = loaderOf({
    'a.yaml': '[!text t.txt, !optional o.yaml]',
    't.txt': '',
  }).resolveSync('a.yaml')
  expect(dependencies).toMatchObject({ files: ['/a.yaml', '/t.txt'], missing: ['/o.yaml'] })
})

test.each(['.url', 'a..url', 'url.'])('the path %s has an empty segment', (path) => {
  const text = `url: top\na: {url: near, b: !format "\${self:${path}}"}`
  const error = errorOf(() => loaderOf({ 'app.yaml': text }).loadSync('app.yaml'))
  expect(`${error.code} ${at(error)}`).toBe('bad-placeholder app.yaml:2:19')
})
