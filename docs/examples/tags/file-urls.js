/** @typedef {import('@yref/core').Node} Node */

/** @type {(node: Node, ctx: import('@yref/core').Context) => import('@yref/core').Task<Node>} */
function* fill(node, ctx) {
  if (node.kind === 'scalar' && node.text.startsWith('file:')) {
    const text = yield* ctx.follow('file:', node, (at) => at.readText(node.text.slice(5)))
    return /** @type {Node} */ (text)
  }
  if (node.kind !== 'mapping') return node
  const entries = yield* ctx.each(node.entries, function* ({ key, value }) {
    return { key, value: yield* fill(value, ctx) }
  })
  return ctx.amend(node, ctx.mapping(entries, node))
}

export default { name: 'file-urls', document: fill }
