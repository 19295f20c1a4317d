import { createLoader, memoryFs } from '@yref/core'
import { fastReader } from '@yref/fast-reader'
import { include } from '@yref/include'
import { io } from '@yref/io'
import { reference } from '@yref/reference'
import { xref } from '@yref/xref'

export const READERS = [
  ['yaml', 'yaml'],
  ['the fast reader', fastReader],
] as const

/** A loader with the dialects of `yref`, over files in memory. */
export function mixedLoader(files, options = {}) {
  return createLoader({
    fs: memoryFs(files),
    ...options,
    plugins: [reference(), xref(), io(), include(), ...(options.plugins ?? [])],
  })
}
