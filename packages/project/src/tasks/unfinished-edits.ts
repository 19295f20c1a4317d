// Finds the record that a killed edit has left. Only an edit undoes one, but every command tells of it.
import path from 'node:path'
import { nodeFs, type Diagnostic } from '@yref/core'
import { makeWarning } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import { findOwnStats } from '../system/probes.js'
import { foldersUpFrom, realPathSync } from '../system/real-path.js'
import { isLocked } from './lock.js'

/** The name of the record, in a folder above all that the edit touches. */
export const JOURNAL = '.yref-journal'

/** Who wrote the record in a folder, if it has one. */
export function findJournalOwner(folder: string): 'this user' | 'another' | undefined {
  const stats = findOwnStats(path.join(folder, JOURNAL))
  if (!stats?.isFile()) return undefined
  return stats.uid === (process.geteuid?.() ?? stats.uid) ? 'this user' : 'another'
}

/** The folders that have a record, at or above a working directory and some files or folders. */
export async function listJournalFolders(cwd: string, names: readonly string[]): Promise<string[]> {
  const folders = new Set<string>()
  for (const name of new Set(['.', ...names]))
    for await (const folder of foldersUpFrom(nodeFs(), realPathSync(path.resolve(cwd, name))))
      folders.add(folder)
  return [...folders].filter((folder) => findJournalOwner(folder))
}

/** Warns of each such record whose edit is no longer running. */
export async function warnOfUnfinishedEdits(
  cwd: string,
  names: readonly string[],
): Promise<Diagnostic[]> {
  const folders = (await listJournalFolders(cwd, names)).filter((folder) => !isLocked(folder))
  return folders.map((folder) => {
    const record = relativeName(path.join(folder, JOURNAL))
    const who = findJournalOwner(folder) === 'another' ? "that user's next edit" : 'the next edit'
    return makeWarning('unfinished-edit', 'an edit was cut short, and its files may be half done', {
      help: `${who} undoes it; until then, "${record}" holds the old text`,
    })
  })
}
