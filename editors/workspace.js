import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { after } from 'node:test'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

/** A copy of the manual's example, which a test may edit. */
export function copyExample() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'yref-editor-')))
  fs.cpSync(path.join(ROOT, 'docs/examples/editors'), folder, { recursive: true })
  after(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}
