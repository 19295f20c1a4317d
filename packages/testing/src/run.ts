import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

export const binOf = (name: string) =>
  fileURLToPath(new URL(`../../cli/bin/${name}.cjs`, import.meta.url))

/** Runs one of the built commands to its end. */
export async function run(
  cwd: string,
  [name, ...args]: string[],
  { stdin = '', node = [], env = {} } = {},
) {
  const child = spawn(process.execPath, [...node, binOf(name), ...args], {
    cwd,
    env: { ...process.env, ...env },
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
