import { defineTag } from '@yref/core'

class Release {
  name = ''
}

const release = defineTag({
  name: '!release',
  *scalar({ text }, ctx) {
    const [document] = (yield* ctx.open('chart.yaml')).documents
    const scope = Object.assign(new Release(), { name: text })
    return document ? yield* ctx.resolve(document.root, { scope }) : null
  },
})

const named = defineTag({
  name: '!named',
  scalar: ({ text }, ctx) => `${ctx.scope(Release)?.name ?? 'default'}-${text}`,
})

export default { name: 'release', tags: [release, named] }
