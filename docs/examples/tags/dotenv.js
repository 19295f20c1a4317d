import { defineTag, guessName, YrefError } from '@yref/core'

const NAMES = ['HOST', 'PORT']

const dotenv = defineTag({
  name: '!dotenv',
  *scalar({ text }, ctx) {
    const source = yield* ctx.openText(text)
    const values = new Map()
    for (const { 1: name = '', 2: value, index } of source.text.matchAll(/^(\w+)=(.*)$/gm)) {
      const at = { source, offset: index }
      if (!NAMES.includes(name))
        throw new YrefError('bad-name', `unknown name ${name}`, { at, ...guessName(name, NAMES) })
      values.set(name, value)
    }
    return values
  },
})

export default { name: 'dotenv', tags: [dotenv] }
