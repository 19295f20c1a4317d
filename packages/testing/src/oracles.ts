import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { expect } from 'vitest'

/** The folder that holds the real tools, such as kustomize and docker-compose. */
export const oracles = process.env.YREF_ORACLES

/** What one of them prints. It must succeed. */
export function ask(program, cwd, ...args) {
  const { stdout, stderr, status } = spawnSync(path.join(oracles, program), args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  expect(status, stderr).toBe(0)
  return stdout
}
