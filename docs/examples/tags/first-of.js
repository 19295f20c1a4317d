import { defineTag, YrefError } from '@yref/core'

const firstOf = defineTag({
  name: '!first-of',
  usage: '!first-of [FILE, …]',
  *sequence({ items }, ctx) {
    for (const at of items) {
      if (at.kind !== 'scalar') throw new YrefError('bad-argument', 'expected a path', { at })
      if ((yield* ctx.probe(at.text)) === 'missing') continue
      const [first, second] = (yield* ctx.open(at.text)).documents
      if (second) throw new YrefError('multiple-documents', `${at.text} must have one document`)
      return first ? yield* ctx.resolve(first.root) : null
    }
    throw new YrefError('file-not-found', 'none of these files exists')
  },
})

export default { name: 'first-of', tags: [firstOf] }
