import { createLoader, nodeFs, YrefError, type FileSystem, type LoaderOptions } from '@yref/core'
import { fastReader } from '@yref/fast-reader'
import { include } from '@yref/include'
import { io } from '@yref/io'
import { reference } from '@yref/reference'
import { xref } from '@yref/xref'
import type { Options } from '../options.js'

/** Adds the defaults of the `yref` command. A bad option is an error now, not at the first import. */
export function loaderOptionsOf({
  root,
  ...given
}: Omit<Options, 'include' | 'exclude'>): LoaderOptions & { fs: FileSystem } {
  if (root !== undefined && typeof root !== 'string') {
    throw new YrefError('bad-option', 'the option root must be a path')
  }
  // Core checks the shape of `plugins` before it is taken apart here.
  createLoader(given)
  const { plugins = [], reader = fastReader, fs = nodeFs() } = given
  const builtIn = [reference(), xref({ root }), io(), include()].filter(
    ({ name }) => !plugins.some((plugin) => plugin.name === name),
  )
  const options = { ...given, plugins: [...builtIn, ...plugins], reader, fs }
  // A plugin may claim a tag that a built-in one has.
  createLoader(options)
  return options
}
