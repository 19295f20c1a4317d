import { expect } from 'vitest'
import { memoryFs } from '@yref/core'
import { diff, Workspace } from '@yref/project'

/** What `diff` makes of two texts, which must both load. */
export async function compared(a, b, files = {}, settings = { keepTags: ['!Ref', '!Sub'] }) {
  const fs = memoryFs({ 'a/x.yaml': a, 'b/x.yaml': b, ...files })
  const workspace = new Workspace({ fs, settings })
  const { comparisons, diagnostics } = await diff(workspace, ['a/x.yaml', 'b/x.yaml'])
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  return comparisons
}

export const range = (length, make) => Array.from({ length }, (_, index) => make(index))
