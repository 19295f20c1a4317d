import { defineTag, YrefError } from '@yref/core'

const SECONDS = new Map(Object.entries({ s: 1, m: 60, h: 3600, d: 86_400 }))

const tag = defineTag({
  name: '!duration',
  usage: '!duration 90s, 15m, 2h or 7d',
  description: 'A span of time, in seconds',
  scalar({ text }) {
    const unit = SECONDS.get(text.slice(-1))
    if (unit && /^\d+.$/.test(text)) return BigInt(text.slice(0, -1)) * BigInt(unit)
    throw new YrefError('bad-duration', `"${text}" is not a duration`, {
      help: 'write a whole number, and then s, m, h or d',
    })
  },
})

export default function duration() {
  return { name: 'duration', tags: [tag] }
}
