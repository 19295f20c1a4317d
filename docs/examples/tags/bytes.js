import { defineTag, YrefError } from '@yref/core'

const UNITS = ['', 'Ki', 'Mi', 'Gi']

const bytes = defineTag({
  name: '!bytes',
  usage: '!bytes 64Mi',
  scalar({ text }) {
    const [, count, unit = ''] = /^(\d+)(\w*)$/.exec(text) ?? []
    if (count && UNITS.includes(unit)) return Number(count) * 1024 ** UNITS.indexOf(unit)
    throw new YrefError('bad-size', `"${text}" is not a size`, { help: 'write it as 64Mi' })
  },
})

export default { name: 'bytes', tags: [bytes] }
