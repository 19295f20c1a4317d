import type { Workspace } from '../config/workspace.js'
import { recognizePreset } from '../options/dialects.js'
import type { Settings } from '../options/settings.js'
import { findEntries, type EntrySearch } from './entries.js'

const TAG_SETS = ['cloudformation', 'compose', 'gitlab', 'ansible', 'mkdocs', 'esphome']

/** The preset or the kept tags that the files of a folder seem to need. Each is found by trying it. */
export async function guessSettings(
  workspace: Workspace,
  folder: string,
  search: EntrySearch,
): Promise<Settings> {
  const known = await recognizePreset(workspace.fs, folder)
  if (known) return { preset: known.preset }
  const strangers = async (keepTags: string[]): Promise<number> => {
    const entries = await findEntries(workspace, folder, { ...search, defaults: { keepTags } })
    return entries
      .flatMap(({ report }) => report.errors)
      .filter(({ code }) => code === 'unknown-tag' || code === 'bad-argument').length
  }
  const keepTags: string[] = []
  let count = await strangers([])
  for (const set of TAG_SETS) {
    const left = count > 0 ? await strangers([...keepTags, set]) : count
    if (left < count) keepTags.push(set)
    count = Math.min(count, left)
  }
  return keepTags.length > 0 ? { keepTags } : {}
}
