import { resolve } from 'node:path'
import { defineTag } from '@yref/core'
import { preset } from '@yref/include'
import type { Options } from '@yref/unplugin'
import { describe, expect, test } from 'vitest'
import { bundlers, olderBundlers } from '../test/bundlers.js'
import { project, run, type Files } from '../test/project.js'

describe.each([...bundlers, ...olderBundlers])('$name $version', ({ name, build }) => {
  async function valueOf(files: Files, options?: Options) {
    const { code = '', error } = await build(project(files).root, options)
    expect(error).toBeUndefined()
    return run(code)
  }

  test('mixes the four dialects', async () => {
    const { root, at } = project({
      'app.yaml': `#!import base.yaml as base
a: !reference parts/a.yaml
b: !xref "b.yaml#b"
c: *base.c
d: !include_dir_list parts`,
      'base.yaml': 'c: &c 3',
      'parts/a.yaml': '1',
      'library/b.yaml': 'b: &b 2',
    })
    const { code = '' } = await build(root, { root: at('library') })
    expect(run(code)).toEqual({ a: 1, b: 2, c: 3, d: [1] })
  })

  test('gives an array for several documents and null for none, in any encoding', async () => {
    const value = await valueOf({
      'main.js': `import a from './a.yml'; import b from './b.yaml'; import c from './c.YAML'
        deliver([a, b, c])`,
      'a.yml': '1\n---\n2',
      'b.yaml': '',
      'c.YAML': Buffer.from('\ufeffname: é', 'utf16le'),
    })
    expect(value).toEqual([[1, 2], null, { name: 'é' }])
  })

  test('keeps what JSON and HTML cannot hold', async () => {
    const { root } = project({
      'app.yaml': String.raw`
numbers: [-12345678901234567890, .inf, -.inf, .nan, -0.0, 0, 1.5]
text: ["\u2028\u2029", "</script><!--", $n1, $$, $, "\\<\"'", "\0", process.env.NODE_ENV]
__proto__: { __proto__: 12345678901234567890, toJSON: 1 }`,
    })
    const { code = '' } = await build(root)
    expect(code).not.toMatch(/<\/script|<!--|[\u2028\u2029]/)
    const value = run(code)
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype)
    expect(Object.entries(Object(value))).toEqual([
      ['numbers', [-12345678901234567890n, Infinity, -Infinity, NaN, -0, 0, 1.5]],
      [
        'text',
        ['\u2028\u2029', '</script><!--', '$n1', '$$', '$', '\\<"\'', '\0', 'process.env.NODE_ENV'],
      ],
      ['__proto__', { ['__proto__']: 12345678901234567890n, toJSON: 1 }],
    ])
  })

  test('takes deep and large data', async () => {
    const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, name: `$row ${id}` }))
    const value = await valueOf({
      'main.js': `import a from './deep.yaml'; import b from './large.yaml'; deliver([a, b])`,
      'deep.yaml': `${'['.repeat(500)}.inf${']'.repeat(500)}`,
      'large.yaml': rows.map((row) => `- ${JSON.stringify(row)}\n`).join(''),
    })
    const deep = Array.from({ length: 500 }).reduce((inner) => [inner], Infinity)
    expect(value).toEqual([deep, rows])
  })

  test('follows $ref if it is asked to', async () => {
    const files = { 'app.yaml': 'a: {$ref: "b.yaml#/k"}', 'b.yaml': 'k: 1' }
    expect(await valueOf(files, { refs: 'inline' })).toEqual({ a: 1 })
  })

  test('takes a preset, with an async tag added', async () => {
    const later = defineTag({ name: '!later', scalar: async ({ text }) => text.toUpperCase() })
    const value = await valueOf(
      {
        'app.yaml': '[yes, !secret key, !later x, !reference b.yaml]',
        'secrets.yaml': 'key: k',
        'b.yaml': '2',
      },
      preset({ plugins: [{ name: 'mine', tags: [later] }] }),
    )
    expect(value).toEqual([true, 'k', 'X', 2])
  })

  test('loads again if a file changes during the load', async () => {
    const { root, write } = project({ 'app.yaml': '[!reference a.yaml, !edit x]', 'a.yaml': 'old' })
    let edits = 0
    const edit = defineTag({
      name: '!edit',
      scalar() {
        if (edits++ === 0) write({ 'a.yaml': 'newer' })
        return null
      },
    })
    const { code = '' } = await build(root, { plugins: [{ name: 'mine', tags: [edit] }] })
    expect(run(code)).toEqual(['newer', null])
  })

  test('sends a warning to the bundler and to onWarning', async () => {
    const heard: string[] = []
    const { warnings } = await build(project({ 'app.yaml': 'a: 1\na: 2' }).root, {
      duplicateKeys: 'last',
      onWarning: ({ code }) => heard.push(code),
    })
    expect(heard).toEqual(['duplicate-key'])
    expect(warnings).toEqual([expect.stringMatching(/warning\[duplicate-key\].*app\.yaml:2:1/s)])
  })

  test('points at the included line that is at fault', async () => {
    const { root, at } = project({
      'app.yaml': 'db: !reference db.yaml',
      'db.yaml': 'host: a\nport: !reference gone.yaml',
    })
    const { error, place = '' } = await build(root)
    expect(error).toContain('error[file-not-found]: cannot find "gone.yaml"')
    expect(error).toContain('db.yaml:2:7')
    expect(error).toContain('port: !reference gone.yaml')
    expect(error).toMatch(/reached from .*app\.yaml:1:5/)
    expect(error).not.toMatch(/^\s+at /m)
    // A webpack error has no place but the module that failed.
    if (name !== 'webpack') expect(resolve(root, place)).toBe(`${at('db.yaml')}:2:6`)
  })

  test('reports data that no object can hold', async () => {
    const { error } = await build(project({ 'app.yaml': 'a: 1\n[b]: 2' }).root)
    expect(error).toMatch(/error\[.*app\.yaml:2:1/s)
  })

  test('shows no line of a secret file', async () => {
    const { root } = project({ 'app.yaml': '!secret key', 'secrets.yaml': 'key: [hunter2' })
    const { error } = await build(root, preset())
    expect(error).toContain('secrets.yaml:1:')
    expect(error).not.toContain('hunter2')
  })
})
