import { createLoader, fastReader } from '@yref/core'
import * as entry from '@yref/fast-reader'
import { expect, test } from 'vitest'

test("the one export is core's reader, and plugs into a loader", () => {
  expect({ ...entry }).toEqual({ fastReader })
  const loader = createLoader({ reader: entry.fastReader })
  expect(loader.loadSync({ text: 'ports: [80, 443]' })).toEqual({ ports: [80, 443] })
})
