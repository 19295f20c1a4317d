import { setTimeout as delay } from 'node:timers/promises'
import { defineTag } from '@yref/core'

// Stands in for the client of a real store.
const store = new Map([['db/password', 'open sesame']])
const client = { read: (/** @type {string} */ key) => delay(5, store.get(key)) }

const vault = defineTag({
  name: '!vault',
  async scalar({ text }) {
    const value = await client.read(text)
    if (value === undefined) throw new Error(`the store has no ${text}`)
    return value
  },
})

export default { name: 'vault', tags: [vault] }
