import { cpSync, symlinkSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { project } from '../test/project.js'

const inRepository = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url))

/** Compiles a project that has a copy of this package, core, and only the packages named. */
function faultsOf(source: string, installed: string[], skipLibCheck: boolean) {
  const { at } = project({ 'config.mts': source })
  for (const part of ['package.json', 'client.d.ts', 'dist']) {
    const copy = at(`node_modules/@yref/unplugin/${part}`)
    cpSync(inRepository(`packages/unplugin/${part}`), copy, { recursive: true })
  }
  for (const name of ['@yref/core', ...installed]) {
    symlinkSync(inRepository(`node_modules/${name}`), at(`node_modules/${name}`), 'junction')
  }
  const program = ts.createProgram([at('config.mts')], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    skipDefaultLibCheck: true,
    skipLibCheck,
  })
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
}

test('the declarations need no bundler', () => {
  const source = `/// <reference types="@yref/unplugin/client" />
    import yref from '@yref/unplugin'
    import vite from '@yref/unplugin/vite'
    import rollup from '@yref/unplugin/rollup'
    import esbuild from '@yref/unplugin/esbuild'
    import webpack from '@yref/unplugin/webpack'
    import a from './a.yaml'
    import b from './b.yml'
    export default [yref.vite(), vite({ root: '.' }), rollup(), esbuild(), webpack(), a, b]
    vite({ root: 1 })`
  expect(faultsOf(source, [], false)).toEqual([`Type 'number' is not assignable to type 'string'.`])
})

test("each plugin fits its bundler's config", () => {
  const source = `import yref from '@yref/unplugin'
    import type { UserConfig } from 'vite'
    import type { RollupOptions } from 'rollup'
    import type { BuildOptions } from 'esbuild'
    import type { Configuration } from 'webpack'
    export const a: UserConfig = { plugins: [yref.vite()] }
    export const b: RollupOptions = { plugins: [yref.rollup()] }
    export const c: BuildOptions = { plugins: [yref.esbuild()] }
    export const d: Configuration = { plugins: [yref.webpack()] }`
  expect(faultsOf(source, ['vite', 'rollup', 'esbuild', 'webpack'], true)).toEqual([])
})
