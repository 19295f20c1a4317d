import type { FileSystem } from '@yref/core'

const LARGEST = 2 ** 20
/** A top-level key or a tag that few other tools have. */
const SIGNS =
  /^(?:homeassistant|default_config|automation|script|sensor)\b[^\n:]*:|!secret |!include_dir_/m

/**
 * Whether a file system holds a Home Assistant configuration in an absolute folder: a
 * `configuration.yaml` that has Home Assistant's keys or tags, or that has a `.HA_VERSION` beside it.
 */
export async function isHomeAssistant(fs: FileSystem, folder: string): Promise<boolean> {
  const inFolder = (name: string): string =>
    fs.paths?.resolve(folder, name) ?? `${folder.replace(/\/$/, '')}/${name}`
  try {
    const entry = inFolder('configuration.yaml')
    const kind = await fs.kind(entry)
    if (kind !== 'file' && kind !== 'link') return false
    if (await fs.kind(inFolder('.HA_VERSION'))) return true
    return SIGNS.test(new TextDecoder().decode(await fs.read(entry, LARGEST)))
  } catch {
    // What cannot be read is no sign of anything.
    return false
  }
}
