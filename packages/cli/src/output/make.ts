import fs from 'node:fs'

/**
 * Make takes a target for stale while it is older than a prerequisite: an input whose edit changed
 * nothing, or the folder that the rename has just changed. The time is rounded up for the latter.
 */
export function markAsNew(file: string): void {
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return
  const now = new Date(Date.now() + 1)
  // Only its owner may set a file's time, but any writer may cut it to the length that it has.
  try {
    fs.utimesSync(file, now, now)
  } catch {
    try {
      fs.truncateSync(file, fs.statSync(file).size)
    } catch {
      // The output is right, and Make will only run the rule once more.
    }
  }
}
