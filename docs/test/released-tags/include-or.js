import { defineTag, YrefError } from '@yref/core'

const includeOr = defineTag({
  name: '!include-or',
  usage: '!include-or {path, default}',
  *mapping(node, ctx) {
    const { path, default: fallback } = node.args(['path', 'default'])
    if (path.kind !== 'scalar') throw new YrefError('bad-argument', 'expected a path', { at: path })
    if ((yield* ctx.probe(path.text)) === 'missing') return fallback

    const [first, second] = (yield* ctx.open(path.text)).documents
    if (second) throw new YrefError('multiple-documents', `${path.text} must have one document`)
    return first ? yield* ctx.resolve(first.root) : null
  },
})

export default { name: 'include-or', tags: [includeOr] }
