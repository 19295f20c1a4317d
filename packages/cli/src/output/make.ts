import fs from 'node:fs'
import { FORBIDDEN, isSystemError, unlessFailing } from '@yref/project/internal'

/**
 * Make takes a target for stale while it is older than a prerequisite: an input whose edit changed
 * nothing, or the folder that the rename has just changed. The time is rounded up for the latter.
 */
export function markAsNew(file: string): void {
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return
  const now = new Date(Date.now() + 1)
  try {
    fs.utimesSync(file, now, now)
  } catch (error) {
    if (!isSystemError(error, FORBIDDEN)) throw error
    // Only its owner may set a file's time, but any writer may cut it to the length that it has.
    // If that fails too, the output is still right, and Make will only run the rule once more.
    unlessFailing(FORBIDDEN, () => fs.truncateSync(file, fs.statSync(file).size))
  }
}
