import path from 'node:path'
import vm from 'node:vm'
import { build } from 'esbuild'
import { ESLint } from 'eslint'
import ts from 'typescript-eslint'
import { expect, test } from 'vitest'

const ROOT = path.resolve(import.meta.dirname, '../..')
const bundle = (contents, platform, conditions?) =>
  build({
    stdin: { contents, resolveDir: ROOT },
    absWorkingDir: ROOT,
    bundle: true,
    platform,
    conditions,
    write: false,
    metafile: true,
    globalName: 'app',
  })

test('a program with one dialect bundles no other', async () => {
  const { metafile } = await bundle(
    "export * from '@yref/core'; export * from '@yref/reference'",
    'node',
  )
  const packages = Object.keys(metafile.inputs).flatMap(
    (input) => /^packages\/([^/]+)/.exec(input)?.[1] ?? [],
  )
  expect([...new Set(packages)].sort()).toEqual(['core', 'reference'])
})

test.each([
  ['node', undefined, 'node'],
  ['browser', undefined, 'browser'],
  // Some bundlers do not know the condition `module`.
  ['browser', [], 'browser'],
])(
  'for %s, with conditions %j, import and require bundle one copy',
  async (platform, conditions, core) => {
    const { metafile } = await bundle(
      "export * from '@yref/io'; require('@yref/io'); require('@yref/core')",
      platform,
      conditions,
    )
    const entries = Object.keys(metafile.inputs).filter((input) =>
      /^packages\/\w+\/dist\/(?!on-demand|require)/.test(input),
    )
    expect(entries.sort()).toEqual([`packages/core/dist/${core}.js`, 'packages/io/dist/index.js'])
  },
)

test('core and the dialects run from a browser bundle, on memoryFs', async () => {
  const { outputFiles } = await bundle(
    `import { createLoader, formatDiagnostic, memoryFs } from '@yref/core'
    import { fastReader } from '@yref/fast-reader'
    import { include } from '@yref/include'
    import { io } from '@yref/io'
    import { reference } from '@yref/reference'
    import { xref } from '@yref/xref'
    const fs = memoryFs({
      'app.yaml': '#!import d/a.yaml as a\\n[!reference-all "d/*.{yaml,yml}", !xref d/b.yml, !include d/b.yml, *a.one]',
      'd/a.yaml': '&one 1',
      'd/b.yml': 'two',
    })
    const plugins = [reference(), xref(), io(), include()]
    export const results = Promise.all([
      createLoader({ fs, plugins, reader: 'yaml' }).load('app.yaml'),
      createLoader({ fs, plugins, reader: fastReader }).loadSync('app.yaml'),
      createLoader({ fs }).load('ap.yaml').catch(formatDiagnostic),
    ])`,
    'browser',
  )
  // No process, Buffer or require: only what a browser has too.
  const page = vm.createContext({ TextDecoder, TextEncoder, URL })
  const results = await vm.runInContext(`${outputFiles[0].text}; app.results`, page)
  const value = [[1, 'two'], 'two', 'two', 1]
  expect(JSON.parse(JSON.stringify(results))).toEqual([
    value,
    value,
    expect.stringContaining('did you mean "app.yaml"?'),
  ])
})

test.each([
  ['io', "export * from '@yref/core'", 0],
  ['io', "export * from '@yref/xref'", 1],
  ['io', "export * from '@yref/core/dist/task.js'", 1],
  ['io', "export * from '../../core/src/task.js'", 1],
  ['io', "await import('@yref/reference')", 1],
  ['core', "export * from '@yref/io'", 1],
])('in %s, the lint rule finds in `%s` %i faults', async (name, code, faults) => {
  const eslint = new ESLint({ cwd: ROOT, overrideConfig: ts.configs.disableTypeChecked })
  const [{ messages }] = await eslint.lintText(code, { filePath: `packages/${name}/src/probe.ts` })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(
    Array(faults).fill(expect.stringMatching(/^no-restricted-/)),
  )
})
