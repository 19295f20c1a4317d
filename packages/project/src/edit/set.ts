import type { EditOptions } from './outcome.js'
import { parseSelectorPath, YrefError, type DataPath, type SelectorPath } from '@yref/core'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { carryOut, type EditResult } from './outcome.js'
import { findSetSites } from './set-site.js'
import { findUnsetSites } from './unset-site.js'
import { planValueEdit, type UnsetOptions } from './value-edit.js'

/** How to set a value. */
export interface SetOptions extends EditOptions {
  /** Read the value as YAML, even over a string. */
  yaml?: boolean
  /** Also change the paths and targets that share the value. */
  all?: boolean
  /** Change this entry alone, in a layer of its own. */
  here?: boolean
  /** Take the value as text, whatever it looks like. */
  string?: boolean
}

const NEW_ITEM = /\.?\[\+\]$/

/**
 * Sets the value at a path of an entry or a `:target`, in the file that wrote it. Missing parents are
 * made, and a path that ends in `[+]` adds an item. Over a string, `value` is text, and otherwise YAML
 * if reading it so loses nothing. It throws, and changes nothing, if anything else would change.
 */
export async function set(
  workspace: Workspace,
  entry: string | Target,
  dataPath: string | DataPath,
  value: string,
  options: SetOptions = {},
): Promise<EditResult> {
  if (options.yaml && options.string)
    throw new YrefError('bad-option', 'a value cannot be both YAML and text')
  const isNewItem = typeof dataPath === 'string' && NEW_ITEM.test(dataPath)
  const path = readPath(isNewItem ? dataPath.replace(NEW_ITEM, '') : dataPath)
  const wish = {
    value,
    isNewItem,
    as: options.yaml ? 'yaml' : options.string ? 'text' : 'either',
  } as const
  return carryOut(workspace, nameFile(entry), options, () =>
    planValueEdit(
      workspace,
      entry,
      { verb: 'set', path, findSites: (own) => findSetSites(own, path, wish) },
      options,
    ),
  )
}

/**
 * Removes the key or the item at a path, with its comments. If a weaker layer would then show, it writes
 * `!remove`. It throws, and changes nothing, if anything else would change.
 */
export async function unset(
  workspace: Workspace,
  entry: string | Target,
  dataPath: string | DataPath,
  options: UnsetOptions = {},
): Promise<EditResult> {
  const path = readPath(dataPath)
  return carryOut(workspace, nameFile(entry), options, () =>
    planValueEdit(
      workspace,
      entry,
      { verb: 'unset', path, findSites: (own) => findUnsetSites(own, path) },
      options,
    ),
  )
}

/** A path as a program gave it. */
export function readPath(path: string | DataPath): SelectorPath {
  return typeof path === 'string' ? parseSelectorPath(path) : path
}

/** The file of an entry as a program gave it. */
export function nameFile(entry: string | Target): string {
  return typeof entry === 'string' ? entry : entry.entry
}
