/** @import { Context, Node } from '@yref/core' */
import { defineTag } from '@yref/core'

/** @type {(base: Node | undefined, over: Node, ctx: Context) => Node} */
function merge(base, over, ctx) {
  if (base?.kind !== 'mapping' || over.kind !== 'mapping') return over
  const merged = over.entries.map(({ key, value }) => ({
    key,
    value: merge(base.get(key), value, ctx),
  }))
  return ctx.mapping([...base.entries, ...merged])
}

const deepMerge = defineTag({
  name: '!deep-merge',
  sequence: ({ items }, ctx) => items.reduce((all, one) => merge(all, one, ctx), ctx.mapping([])),
})

export default { name: 'deep-merge', tags: [deepMerge] }
