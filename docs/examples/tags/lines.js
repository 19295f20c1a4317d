import { defineTag } from '@yref/core'

const lines = defineTag({
  name: '!lines',
  *scalar(node, ctx) {
    const text = yield* ctx.readText(node.text)
    return text.split(/\r?\n/).filter((line) => line !== '')
  },
})

export default { name: 'lines', tags: [lines] }
