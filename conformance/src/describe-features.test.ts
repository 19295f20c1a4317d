import { describeFeatures } from '@yref/conformance'
import { defineTag } from '@yref/core'

const greet = defineTag({
  name: '!greet',
  *scalar(node, ctx) {
    return `Hello, ${yield* ctx.readText(node.text)}`
  },
})
const later = defineTag({ name: '!later', scalar: (node) => Promise.resolve(node.text) })
const options = { plugins: [{ name: 'mine', tags: [greet, later] }] }

describeFeatures(new URL('../test/plugin/sync', import.meta.url), options)
describeFeatures(new URL('../test/plugin/async', import.meta.url), options, { asyncOnly: true })
