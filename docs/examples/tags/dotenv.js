import { defineTag, guessName, YrefError } from '@yref/core'

const NAMES = ['HOST', 'PORT']

const dotenv = defineTag({
  name: '!dotenv',
  *scalar({ text }, ctx) {
    const source = yield* ctx.openText(text)
    const pairs = [...source.text.matchAll(/^(\w+)=(.*)$/gm)].map(
      ({ 1: name, 2: value, index }) => {
        if (NAMES.includes(name)) return [name, value]
        const at = { source, offset: index }
        throw new YrefError('bad-name', `unknown name ${name}`, { at, ...guessName(name, NAMES) })
      },
    )
    return new Map(pairs)
  },
})

export default { name: 'dotenv', tags: [dotenv] }
