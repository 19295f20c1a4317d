import { expect, test } from 'vitest'
import { explain, toYaml } from '@yref/core'
import { openapi } from '@yref/openapi'
import { at, errorOf, loaderOf } from '@yref/testing/files'

const load = (files, refs = 'bundle') =>
  loaderOf(files, { plugins: [openapi({ refs })] }).resolveSync('api.yaml')

test('comments and digits stay', () => {
  const { documents } = load({
    'api.yaml':
      'openapi: 3.0.3\ntags:\n  # The first\n  - $ref: tag.yaml # why\npaths:\n  /a:\n    # Above\n    $ref: a.yaml # beside\n',
    'tag.yaml': 'name: t\n',
    'a.yaml':
      '# All of a\nparameters:\n  # The id\n  - $ref: all.yaml#/id # shared\n  - $ref: q.yaml\n',
    'all.yaml': 'other: 1\n# An id\nid: # of a thing\n  maximum: 9223372036854775807\n',
    'q.yaml': '# A query\nmultipleOf: 1.0\n',
  })
  expect(toYaml(documents, { keepLayout: true })).toMatchInlineSnapshot(`
    "openapi: 3.0.3
    tags:
      # The first
      # why
      - name: t
    paths:
      /a: # beside
        # Above
        # All of a
        parameters:
          # The id
          - $ref: "#/components/parameters/id" # shared
          - $ref: "#/components/parameters/q"
    components:
      parameters:
        # An id
        id: # of a thing
          maximum: 9223372036854775807
        q:
          # A query
          multipleOf: 1.0
    "
  `)
})

test('explain leads to the fragment, by way of the tags and references that carried it', () => {
  const { documents } = load({
    'api.yaml': 'paths: !file paths.yaml',
    'paths.yaml': '/a: {$ref: a.yaml}',
    'a.yaml': 'summary: s',
  })
  const { steps, ...value } = explain(documents[0], ['paths', '/a', 'summary'])
  expect([at(value), ...steps.map(({ label }) => label)]).toEqual([
    'a.yaml:1:10',
    '$ref "a.yaml"',
    '!file "paths.yaml"',
  ])
})

test('one run reports every broken reference', () => {
  const files = { 'api.yaml': '[{$ref: x.yaml}, {$ref: a.yaml}]', 'a.yaml': '$ref: "#/y"' }
  expect(errorOf(() => load(files)).errors.map(at)).toEqual(['api.yaml:1:9', 'a.yaml:1:7'])
})

test('"warn" follows only an API description, and fails on nothing in it', () => {
  const rest = 'a: {$ref: x.yaml}\nb: {$ref: b.yaml}'
  const warn = (text) => load({ 'api.yaml': text, 'b.yaml': '[' }, 'warn').warnings.map(at)
  expect(warn(`openapi: 3.1.0\n${rest}`)).toEqual(['api.yaml:2:11', 'b.yaml:1:1'])
  expect(warn(`openapi: {enabled: true}\n${rest}`)).toEqual([])
})

const chain = (count, make) => ({
  'api.yaml': 'openapi: 3.0.3\ncomponents: {schemas: {A: {$ref: "all.yaml#/s0"}}}',
  'all.yaml':
    Array.from({ length: count }, (_, i) => `s${i}: ${make(`{$ref: "#/s${i + 1}"}`)}\n`).join('') +
    `s${count}: {}`,
})

test('references that double are bundled, and refused if they are to be inlined', () => {
  const files = chain(60, (next) => `{allOf: [${next}, ${next}]}`)
  expect(load(files).documents[0].nodeCount).toBeLessThan(1000)
  expect(errorOf(() => load(files, 'inline')).code).toBe('limit-exceeded')
})

test('a long chain of schemas is bundled', () => {
  const { documents } = load(chain(5000, (next) => `{items: ${next}}`))
  expect(documents[0].get('components').get('schemas').entries).toHaveLength(5001)
})

test.each([{ refs: 'all' }, { ref: 'bundle' }])('the options %j are refused', (options) => {
  expect(errorOf(() => openapi(options)).code).toBe('bad-option')
})
