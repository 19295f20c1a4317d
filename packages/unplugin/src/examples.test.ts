import { execFile } from 'node:child_process'
import { cpSync, readdirSync, symlinkSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { promisify, stripVTControlCharacters } from 'node:util'
import { expect, test } from 'vitest'
import { project } from '../test/project.js'

const inRepository = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url))

// webpack's command is a package of its own, so its config is passed to the library.
const WEBPACK = `require('webpack')(require('./webpack.config.cjs'), () => {})`

test.each([
  ['vite.config.js', ['node_modules/vite/bin/vite.js', 'build']],
  ['rollup.config.js', ['node_modules/rollup/dist/bin/rollup', '-c']],
  ['esbuild.js', ['esbuild.js']],
  ['webpack.config.cjs', ['--input-type=commonjs', '-e', WEBPACK]],
])('the example %s builds a program that runs', async (_, command) => {
  const { root, at } = project({
    'package.json': '{ "type": "module" }',
    // As much of a browser as Vite's module preload polyfill asks for.
    'browser.cjs':
      'globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) }',
  })
  cpSync(inRepository('docs/examples/bundlers'), root, { recursive: true })
  symlinkSync(inRepository('node_modules'), at('node_modules'), 'junction')
  const node = (args: string[]) => promisify(execFile)(process.execPath, args, { cwd: root })

  await node(command)
  const built = readdirSync(at('dist'), { recursive: true, encoding: 'utf8' })
  const script = built.find((path) => path.endsWith('.js'))
  const { stdout } = await node(['--require', './browser.cjs', `dist/${script}`])
  expect(stripVTControlCharacters(stdout)).toBe('5432\n')
})
