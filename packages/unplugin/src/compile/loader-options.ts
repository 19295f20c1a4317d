import { createLoader, YrefError, type FileSystem, type LoaderOptions } from '@yref/core'
import { Workspace } from '@yref/project'
import { composeOptions } from '@yref/project/internal'
import type { Options } from '../options.js'

/** Gives the loader options for an imported file, and the project file that they are from. */
export type OptionsFor = (
  file: string,
  fs: FileSystem,
) => Promise<{ options: LoaderOptions; projectFile?: string }>

/** Adds the defaults of the `yref` command. A bad option is an error now, not at the first import. */
export function prepareOptions({
  root,
  vars,
  env,
  refs,
  project,
  ...given
}: Omit<Options, 'include' | 'exclude'>): OptionsFor {
  if (root !== undefined && typeof root !== 'string') {
    throw new YrefError('bad-option', 'the option root must be a path')
  }
  if (project !== undefined && typeof project !== 'boolean' && !/\.ya?ml$/i.test(String(project))) {
    throw new YrefError(
      'bad-option',
      'the option project must be true, or the path of a project file',
    )
  }
  // Core checks the shape of the options before they are taken apart.
  createLoader(given)
  const options = composeOptions({ ...given, root, vars, env, refs })
  // A plugin may claim a tag that a built-in one has.
  createLoader(options)
  if (!project) return (_file, fs) => Promise.resolve({ options: { ...options, fs } })

  const { lenient, unknownTags, mounts, limits } = given
  const settings = { root, vars, env, refs, lenient, unknownTags, mounts, limits }
  const config = project === true ? undefined : project
  return (file, fs) => new Workspace({ config, settings, fs, base: { ...given, fs } }).forFile(file)
}
