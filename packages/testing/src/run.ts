import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { canRunInProcess, runInProcess } from './in-process.js'

// A command that runs in this process puts its own environment in the place of this one.
const INHERITED = process.env

export const binOf = (name: string) =>
  fileURLToPath(new URL(`../../cli/bin/${name}.cjs`, import.meta.url))

/**
 * Runs one of the built commands to its end, in this process where it can. A run gets a process of
 * its own if it has flags for Node, loads a user's module, or overlaps another run.
 */
export async function run(cwd: string, line: string[], { stdin = '', node = [], env = {} } = {}) {
  if (node.length === 0 && canRunInProcess()) {
    const result = await runInProcess(cwd, line, { stdin, env: { ...INHERITED, ...env } })
    if (result) return result
  }
  return runProcess(cwd, line, { stdin, node, env })
}

/** Runs one of the built commands through its launcher, for a test whose point is the process. */
export async function runProcess(
  cwd: string,
  [name, ...args]: string[],
  { stdin = '', node = [], env = {} } = {},
) {
  const child = spawn(process.execPath, [...node, binOf(name), ...args], {
    cwd,
    env: { ...INHERITED, ...env },
  })
  // A command may stop reading before the end.
  child.stdin.on('error', () => undefined).end(stdin)
  const text = async (stream) => Buffer.concat(await stream.toArray()).toString()
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ])
  return { stdout, stderr, status }
}
