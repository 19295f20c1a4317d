import path from 'node:path'
import yref from '@yref/unplugin/esbuild'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'

async function bundled(config, options) {
  const folder = onDisk({
    'yref.config.yaml': config,
    'base.yaml': '!format "${a}${b}"',
    'src/app.yaml': '!deep-merge [{text: !reference ../base.yaml}]',
  })
  const { project, ...others } = options
  const { outputFiles } = await build({
    entryPoints: [path.join(folder, 'src/app.yaml')],
    plugins: [
      yref({
        ...others,
        project: typeof project === 'string' ? path.join(folder, project) : project,
      }),
    ],
    format: 'esm',
    write: false,
    logLevel: 'silent',
  })
  return (await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)).default
}

test('the project option takes settings from the project file, beneath the other options', async () => {
  expect(await bundled('vars: {a: 1, b: 2}', { project: true, vars: { b: 'x' } })).toEqual({
    text: '1x',
  })
  await expect(bundled('vars: {a: 1, b: 2}', {})).rejects.toThrow('outside-sandbox')
})

test('a project file is trusted only if it is named', async () => {
  const config = '{env: [HOME], vars: {a: 1, b: 2}}'
  await expect(bundled(config, { project: true })).rejects.toThrow('untrusted')
  expect(await bundled(config, { project: 'yref.config.yaml' })).toEqual({ text: '12' })
})
