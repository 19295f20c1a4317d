/** @type {import('@yref/core').Plugin} */
export default {
  name: 'globals',
  *alias(name, ctx) {
    const globals = yield* ctx.open('globals.yaml', { from: ctx.load.folder })
    const node = globals.anchors.get(name)
    return node && (yield* ctx.resolve(node))
  },
}
