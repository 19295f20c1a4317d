// Which processes are running, and what happens when this one is told to end.
import os from 'node:os'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { findBytes } from './probes.js'
import { isSystemError, unlessFailing } from './system-errors.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

const cleanUps = new Set<() => void>()

/** This machine's name, as a part of a file's. */
export function nameHost(): string {
  return os
    .hostname()
    .replace(/[^\w.]/g, '_')
    .slice(0, 64)
}

/** On Linux, this tells a process from a later one with the same number. One that has ended has none. */
export function readStartTime(pid: number): string | undefined {
  const stat = unlessFailing(['ESRCH'], () => findBytes(`/proc/${pid}/stat`))
  const fields =
    stat
      ?.toString('latin1')
      .replace(/^.*\) /s, '')
      .split(' ') ?? []
  return fields[0] === 'Z' ? undefined : fields[19]
}

/** Whether a process of this machine is running, and is the one that started at a time if that is given. */
export function isRunning(pid: number, started?: string): boolean {
  if (started !== undefined) return readStartTime(pid) === started
  try {
    return pid > 0 && pid < 2 ** 31 && process.kill(pid, 0)
  } catch (error) {
    if (isSystemError(error, ['ESRCH'])) return false
    if (isSystemError(error, ['EPERM'])) return true
    throw error
  }
}

/**
 * Runs some work, during which a signal ends the process only after a clean-up. Since that needs the
 * event loop, no signal comes between steps that do not wait.
 */
export async function withCleanUp<T>(work: () => Promise<T>, cleanUp: () => void): Promise<T> {
  cleanUps.add(cleanUp)
  // A signal that has a listener is the program's own affair.
  for (const signal of SIGNALS) if (process.listenerCount(signal) === 0) process.on(signal, end)
  try {
    return await work()
  } finally {
    // The loop must come round once in full to deliver one.
    await nextTurn()
    await nextTurn()
    cleanUps.delete(cleanUp)
    if (cleanUps.size === 0) stopListening()
  }
}

function end(signal: NodeJS.Signals): void {
  for (const cleanUp of cleanUps) cleanUp()
  stopListening()
  process.kill(process.pid, signal)
}

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, end)
}
