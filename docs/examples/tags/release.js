import { defineTag } from '@yref/core'

class Release {
  constructor(/** @type {string} */ name) {
    this.name = name
  }
}

const release = defineTag({
  name: '!release',
  *scalar({ text }, ctx) {
    const [document] = (yield* ctx.open('chart.yaml')).documents
    return document ? yield* ctx.resolve(document.root, { scope: new Release(text) }) : null
  },
})

const named = defineTag({
  name: '!named',
  scalar: ({ text }, ctx) => `${ctx.scope(Release)?.name ?? 'default'}-${text}`,
})

export default { name: 'release', tags: [release, named] }
