// Compiled as CommonJS and as an ES module. Each is given the other's values in check-packages.
import { createLoader, defineTag, nodeFs, OMIT } from '@yref/core'
import { fastReader } from '@yref/fast-reader'
import { include } from '@yref/include'
import { io } from '@yref/io'
import { openapi } from '@yref/openapi'
import { overlay } from '@yref/overlay'
import { watch } from '@yref/project'
import { Merge, reference } from '@yref/reference'
import { Loader, xref } from '@yref/xref'

const tags = [defineTag({ name: '!drop', scalar: () => OMIT })]
const plugins = [reference(), xref(), io(), include(), overlay(), openapi(), { name: 'mine', tags }]
export const values = {
  loader: createLoader({ plugins, reader: fastReader, fs: nodeFs() }),
  yamlplus: new Loader('.'),
  merge: new Merge([]),
  watch,
  tags,
  OMIT,
} as const

// @ts-expect-error A type that was not found would be `any`, and allow this.
export const wrong: number = nodeFs()
