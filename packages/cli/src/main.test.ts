import { expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { run, runProcess } from '@yref/testing/run'

const FILES = {
  'app.yaml': 'é: !reference db.yaml',
  'db.yaml': 'port: 010',
  'broken.yaml': '!reference gone.yaml',
  'env.yaml': '!env_var YREF_TEST',
}

// Most tests run the commands in their own process, and that must not change what they see.
test.each([
  ['yref app.yaml', 0],
  ['yref -', 0],
  ['yref env.yaml --preset home-assistant', 0],
  ['yref --help', 0],
  ['yref broken.yaml', 1],
  ['yref app.yaml --nope', 2],
  ['yaml-reference-cli app.yaml', 0],
  ['yaml-reference-cli broken.yaml', 1],
  ['yamlplus-flatten -', 0],
  ['yamlplus-flatten gone.yaml', 1],
])('`%s` ends with %i, and says the same in a process of its own', async (line, status) => {
  const folder = onDisk(FILES)
  const options = { stdin: 'from: stdin', env: { YREF_TEST: 'set' } }
  const real = await runProcess(folder, line.split(' '), options)
  expect(real.status).toBe(status)
  expect(await run(folder, line.split(' '), options)).toEqual(real)
})
