import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { runInThisContext } from 'node:vm'
import { expect, onTestFinished } from 'vitest'
import { isWindows } from '@yref/testing/platform'

export type Files = Record<string, string | Uint8Array>

/** A temporary folder whose `main.js` hands the data of `app.yaml` to `run`. */
export function project(files: Files) {
  // Only the native call spells out a short name of Windows, such as RUNNER~1, as bundlers do.
  const root = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'yref-test-')))
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 }))
  const at = (path: string) => join(root, path)
  const write = (more: Files) => {
    for (const [path, content] of Object.entries(more)) {
      fs.mkdirSync(dirname(at(path)), { recursive: true })
      fs.writeFileSync(at(path), content)
    }
  }
  /** Makes or repoints a link in one step, as deployment tools do. */
  const link = (path: string, target: string) => {
    fs.symlinkSync(target, at(`${path}.new`))
    // Windows cannot rename over a link to a folder.
    if (isWindows) fs.rmSync(at(path), { force: true })
    fs.renameSync(at(`${path}.new`), at(path))
  }
  const remove = (path: string) => fs.rmSync(at(path), { recursive: true })
  write({ 'main.js': `import data from './app.yaml'\ndeliver(data)`, ...files })
  return { root, at, write, link, remove }
}

/** Executes a bundle, and gives what it passed to `deliver`. */
export function run(code: string): unknown {
  let delivered: unknown
  runInThisContext(`(deliver) => {${code}\n}`)((value: unknown) => (delivered = value))
  return delivered
}

/** Waits for a value, however slow the machine is. */
export const eventually = <T>(get: () => T) => expect.poll(get, { timeout: 20_000, interval: 25 })
