import { defineTag, YrefError } from '@yref/core'

const env = defineTag({
  name: '!env',
  usage: '!env NAME or !env {name, default}',
  scalar({ text }) {
    const value = process.env[text]
    if (value !== undefined) return value
    throw new YrefError('env-not-set', `${text} is not set`, { help: 'give it a default' })
  },
  mapping(node) {
    const { name, default: fallback } = node.args(['name', 'default'])
    if (name.kind === 'scalar') return process.env[name.text] ?? fallback
    throw new YrefError('bad-argument', 'the name must be text', { at: name })
  },
})

export default { name: 'env', tags: [env] }
