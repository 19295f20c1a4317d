import { createHash } from 'node:crypto'
import { childAt, defineTag, OMIT, toJson, YrefError } from '@yref/core'

const checksum = defineTag({
  name: '!checksum',
  scalar: (node, ctx) => ctx.tagged('!checksum', node),
  *finish({ content }, document, ctx) {
    const key = content.kind === 'scalar' ? content.text : ''
    const part = childAt(document, key)
    const node = part && (yield* ctx.resolve(part))
    if (!node || node === OMIT) throw new YrefError('path-not-found', `there is no ${key}`)
    ctx.cite(key, node)
    return createHash('sha256').update(toJson(node)).digest('hex').slice(0, 12)
  },
})

export default { name: 'checksum', tags: [checksum] }
