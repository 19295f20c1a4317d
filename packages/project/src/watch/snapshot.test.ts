import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { createLoader, nodeFs } from '@yref/core'
import { composeOptions, Snapshot } from '@yref/project/internal'
import { expect, onTestFinished, test } from 'vitest'

test('a cached file is still followed after a load that did not read it', () => {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'yref-')))
  onTestFinished(() => fs.rmSync(folder, { recursive: true }))
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text)
  write('app.yaml', '!reference-all "*.yml"')
  write('a.yml', '1')
  const snapshot = new Snapshot()
  const loader = createLoader(
    composeOptions({ fs: snapshot.observe(nodeFs(), folder), cache: true }),
  )
  expect(loader.loadSync('app.yaml')).toEqual([1])
  expect([snapshot.isStale(), snapshot.takeChanges()]).toEqual([false, undefined])

  write('b.yml', '2')
  expect([snapshot.isStale(), snapshot.takeChanges()]).toEqual([true, new Set()])
  expect(loader.loadSync('app.yaml')).toEqual([1, 2])
  expect(snapshot.isStale()).toBe(false)

  write('a.yml', '100')
  expect(snapshot.takeChanges()).toEqual(new Set([path.join(folder, 'a.yml')]))
})
