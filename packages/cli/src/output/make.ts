import fs from 'node:fs'
import { succeeds } from './staged-file.js'

/**
 * Make takes a target for stale while it is older than a prerequisite: an input whose edit changed
 * nothing, or the folder that the rename has just changed. The time is rounded up for the latter.
 */
export function markAsNew(file: string): void {
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return
  const now = new Date(Date.now() + 1)
  // Only its owner may set a file's time, but any writer may cut it to the length that it has.
  if (!succeeds(() => fs.utimesSync(file, now, now)))
    succeeds(() => fs.truncateSync(file, fs.statSync(file).size))
}
