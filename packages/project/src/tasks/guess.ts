import path from 'node:path'
import type { FileSystem } from '@yref/core'
import type { Workspace } from '../config/workspace.js'
import { realKindOf } from '../disk/real-path.js'
import type { Settings } from '../options/settings.js'
import { entriesIn } from './entries.js'
import type { Progress } from './evaluate.js'

const TAG_SETS = ['cloudformation', 'compose', 'gitlab', 'ansible', 'mkdocs', 'esphome']
const LARGEST = 2 ** 20

/** Whether a folder is a Home Assistant configuration. */
export async function isHomeAssistant(fs: FileSystem, folder: string): Promise<boolean> {
  const file = path.join(folder, 'configuration.yaml')
  if ((await realKindOf(fs, file)) !== 'file') return false
  if (await realKindOf(fs, path.join(folder, '.HA_VERSION'))) return true
  const text = new TextDecoder().decode(await fs.read(file, LARGEST))
  return /^(?:homeassistant|default_config|automation|script|sensor)\b[^\n:]*:|!secret |!include_dir_/m.test(
    text,
  )
}

/** The preset or the kept tags that the files of a folder seem to need. Each is found by trying it. */
export async function guessedSettings(
  workspace: Workspace,
  folder: string,
  onProgress?: Progress,
): Promise<Settings> {
  if (await isHomeAssistant(workspace.fs, folder)) return { preset: 'home-assistant' }
  const strangers = async (keepTags: string[]): Promise<number> => {
    const entries = await entriesIn(workspace, folder, { defaults: { keepTags }, onProgress })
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
