import { defineTag } from '@yref/core'

const text = defineTag({
  name: '!text',
  *scalar(node, ctx) {
    return yield* ctx.readText(node.text)
  },
})

export default { name: 'text', tags: [text] }
