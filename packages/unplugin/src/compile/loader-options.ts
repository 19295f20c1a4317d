import { createLoader, nodeFs, YrefError, type FileSystem, type LoaderOptions } from '@yref/core'
import { composeOptions } from '@yref/project/internal'
import type { Options } from '../options.js'

/** Adds the defaults of the `yref` command. A bad option is an error now, not at the first import. */
export function loaderOptionsOf({
  root,
  ...given
}: Omit<Options, 'include' | 'exclude'>): LoaderOptions & { fs: FileSystem } {
  if (root !== undefined && typeof root !== 'string') {
    throw new YrefError('bad-option', 'the option root must be a path')
  }
  // Core checks the shape of the options before they are taken apart.
  createLoader(given)
  const options = { ...composeOptions({ ...given, root }), fs: given.fs ?? nodeFs() }
  // A plugin may claim a tag that a built-in one has.
  createLoader(options)
  return options
}
