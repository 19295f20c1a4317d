import { spawnSync } from 'node:child_process'
import { closeSync, openSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** What one command cost, and what it printed. */
export interface Cost {
  readonly seconds: number
  readonly megabytes: number
  readonly stdout: string
  readonly stderr: string
}

/** The middle of some numbers. */
export function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN
}

/** Runs Node once, as a whole process, and fails unless it exits with `status`. */
export function measure(cwd: string, args: readonly string[], status = 0): Cost {
  const preload = ['--require', join(import.meta.dirname, 'children/peak-memory.cjs')]
  return measureProgram(cwd, process.execPath, [...preload, ...args], status)
}

/** The same for any program. Only Node tells its memory, so another's is 0. */
export function measureProgram(
  cwd: string,
  program: string,
  args: readonly string[],
  status = 0,
): Cost {
  // Reading the extra certificates slows every start of Node by the same amount.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }
  const file = join(cwd, '..', 'stdout')
  const stdout = openSync(file, 'w')

  const start = performance.now()
  const result = spawnSync(program, args, {
    cwd,
    env,
    maxBuffer: Infinity,
    stdio: ['ignore', stdout, 'pipe', 'pipe'],
  })
  const seconds = (performance.now() - start) / 1000
  closeSync(stdout)
  if (result.status !== status)
    throw new Error(`${args.join(' ')} failed in ${cwd}:\n${String(result.stderr)}`)
  return {
    seconds,
    megabytes: (Number(String(result.output[3])) * 1024) / 1e6,
    stdout: readFileSync(file, 'utf8'),
    stderr: String(result.stderr),
  }
}

/** Runs two commands in turn, so that a drift in the machine's speed hits both, and gives medians. */
export function inTurn(runs: number, first: () => Cost, second: () => Cost): [Cost, Cost] {
  const pairs = Array.from({ length: runs }, () => [first(), second()] as const)
  const middle = (side: 0 | 1): Cost => ({
    seconds: median(pairs.map((pair) => pair[side].seconds)),
    megabytes: median(pairs.map((pair) => pair[side].megabytes)),
    stdout: pairs[0]?.[side].stdout ?? '',
    stderr: pairs[0]?.[side].stderr ?? '',
  })
  return [middle(0), middle(1)]
}
