import { readdirSync, readFileSync } from 'node:fs'
import { defineTag } from '@yref/core'
import yref from '@yref/unplugin'
import * as esbuild from 'esbuild'
import { rollup } from 'rollup'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { bundlers, runWebpack, webpackConfig } from '../../test/bundlers.js'
import { project, run } from '../../test/project.js'

const imports = (...ids: string[]) =>
  ids.map((id, n) => `import m${n} from '${id}'\n`).join('') +
  `deliver([${ids.map((_, n) => `m${n}`).join()}])`

test('Vite keeps its asset queries', async () => {
  const { root } = project({
    'main.js': imports('./a.yaml?raw', './a.yaml?url', './a.yaml?url&inline', './a.yaml?rawish'),
    'a.yaml': 'a: 1',
  })
  const built = await bundlers.find(({ name }) => name === 'vite')?.build(root)
  const url = expect.stringMatching(/^data:/)
  expect(run(built?.code ?? '')).toEqual(['a: 1', url, url, { a: 1 }])
})

test('webpack keeps ?raw and new URL()', async () => {
  const { root, at } = project({
    'main.js': `${imports('./a.yaml?raw', './a.yaml')}
      globalThis.never?.(new URL('./a.yaml', import.meta.url))`,
    'a.yaml': 'a: 1',
  })
  const { code = '' } = await runWebpack(root, {
    ...webpackConfig(root),
    output: { path: at('dist'), publicPath: '/', assetModuleFilename: '[name][ext]' },
    entry: { main: { import: './main.js', baseUri: 'file:///' } },
    module: { rules: [{ resourceQuery: /raw/, type: 'asset/source' }] },
  })
  expect(run(code)).toEqual(['a: 1', { a: 1 }])
  expect(readdirSync(at('dist'))).toContain('a.yaml')
  expect(readFileSync(at('dist/a.yaml'), 'utf8')).toBe('a: 1')
})

test('esbuild gets back what is not included, is excluded, or has ?raw', async () => {
  const { at } = project({
    'main.js': imports('./in/a.yaml', './in/b.yaml', './in/x.yaml', './c.yaml', './in/a.yaml?raw'),
    'in/a.yaml': '1',
    'in/b.yaml': '2',
    'in/x.yaml': '3',
    'c.yaml': '4',
  })
  const { outputFiles } = await esbuild.build({
    entryPoints: [at('main.js')],
    bundle: true,
    write: false,
    loader: { '.yaml': 'text' },
    plugins: [yref.esbuild({ include: /\/in\//g, exclude: [/x\.yaml$/] })],
  })
  expect(run(outputFiles[0]?.text ?? '')).toEqual([1, 2, '3', '4', '1'])
})

test("Rollup leaves other plugins' modules to them", async () => {
  const { at } = project({ 'main.js': imports('\\0a.yaml', '/a.vue?lang.yaml', '/a.yaml?raw') })
  const other = {
    name: 'other',
    resolveId: (id: string) => id,
    load: (id: string) => (id.endsWith('.js') ? null : 'export default "other"'),
  }
  const bundle = await rollup({ input: at('main.js'), plugins: [yref.rollup(), other] })
  expect(run((await bundle.generate({})).output[0].code)).toEqual(['other', 'other', 'other'])
})

test("Rollup's cache does not hide an edit", async () => {
  const { at, write } = project({ 'app.yaml': '!reference a.yaml', 'a.yaml': '1' })
  const config = { input: at('main.js'), plugins: [yref.rollup()] }
  const { cache } = await rollup(config)
  write({ 'a.yaml': '2' })
  const bundle = await rollup({ ...config, cache })
  expect(run((await bundle.generate({})).output[0].code)).toBe(2)
})

test.each<[object, string]>([
  [{ include: '**/*.yaml' }, 'include must be a regular expression'],
  [{ root: 1 }, 'root must be a path'],
  [{ plugins: {} }, 'plugins must be an array'],
  [{ alow: [] }, 'unknown option "alow"'],
  [{ plugins: [{ name: 'mine', tags: [defineTag({ name: '!xref', scalar: () => 1 })] }] }, '!xref'],
])('refuses the options %j', (options, message) => {
  expect(() => yref.vite(options)).toThrow(message)
})

test('refuses a bundler that it has no hooks for', () => {
  expect(() => Reflect.get(yref, 'rolldown')()).toThrow('does not support rolldown')
})

test.each(['esbuild', 'webpack'])('%s keeps imports of text and bytes', async (name) => {
  const { root } = project({
    'main.js': `import text from './a.yaml' with { type: 'text' }
      import bytes from './a.yaml' with { type: 'bytes' }
      import data from './a.yaml'
      import json from './a.yaml' with { type: 'json' }
      deliver([text, bytes.length, data, json])`,
    'a.yaml': 'a: 1',
  })
  const built = await bundlers.find((each) => each.name === name)?.build(root)
  expect(built?.error).toBeUndefined()
  expect(run(built?.code ?? '')).toEqual(['a: 1', 4, { a: 1 }, { a: 1 }])
})

const TEXT_IMPORT = {
  'main.js': `import text from './a.yaml' with { type: 'text' }\ndeliver(text)`,
  'a.yaml': 'a: 1',
}

test('Rollup leaves an import of text to the plugin for it', async () => {
  const { at } = project(TEXT_IMPORT)
  const text = {
    name: 'text',
    transform: (code, id) => (id.endsWith('.yaml') ? `export default "${code}"` : null),
  }
  const bundle = await rollup({ input: at('main.js'), plugins: [yref.rollup(), text] })
  expect(run((await bundle.generate({})).output[0].code)).toBe('a: 1')
})

test('Vite keeps an import of text, once it reads attributes', async () => {
  const { root, at } = project(TEXT_IMPORT)
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [yref.vite()],
    build: { rolldownOptions: { input: at('main.js'), experimental: { importAttributes: true } } },
  })
  expect(run(output[0].code)).toBe('a: 1')
})
