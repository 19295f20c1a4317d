import { execFile } from 'node:child_process'
import type { Setup } from '../steps/setup.js'

/** How a process ended. */
export interface Execution {
  /** Its exit code. */
  readonly status: number
  /** What it wrote to stdout. */
  readonly stdout: string
  /** What it wrote to stderr. */
  readonly stderr: string
}

/** What a process starts with. */
export interface Surroundings {
  /** Its working directory. */
  readonly folder: string
  /** Changes to the environment. */
  readonly env?: Setup['env']
  /** Its whole standard input. */
  readonly stdin?: string
}

/** A command that loops on a cycle must fail its scenario, not hang the run. */
const PATIENCE_SECONDS = 50

/** Runs a program with no shell. It rejects if the program cannot start, or does not exit itself. */
export function execute(
  program: string,
  args: readonly string[],
  { folder, env, stdin }: Surroundings,
): Promise<Execution> {
  const options = {
    cwd: folder,
    env: { ...process.env, ...env },
    timeout: PATIENCE_SECONDS * 1000,
    killSignal: 'SIGKILL',
    maxBuffer: 64 * 2 ** 20,
  } as const
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      const status = error ? error.code : 0
      if (typeof status === 'number') return resolve({ status, stdout, stderr })
      const why = error?.killed ? `it was stopped after ${PATIENCE_SECONDS} s` : error?.message
      reject(new Error(`${program} gave no exit code: ${why}`, { cause: error }))
    })
    // Most commands exit without reading their input, which breaks the pipe and is no fault.
    child.stdin?.on('error', () => undefined).end(stdin)
  })
}
