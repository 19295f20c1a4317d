// Prints the milliseconds of this process's first load, and the median of its reloads after an edit.
import { appendFileSync } from 'node:fs'
import { createLoader } from '@yref/core'
import { fastReader } from '@yref/fast-reader'
import { preset } from '@yref/reference'
import { median } from '../measure.js'
import { range } from '../workloads.js'

const EDITED = 'services/000007.yaml'
const loader = createLoader(
  preset({ cache: true, reader: process.argv[2] === 'fast' ? fastReader : 'yaml' }),
)

function timedLoad(): [milliseconds: number, value: unknown] {
  const start = performance.now()
  const value = loader.loadSync('reference.yaml')
  return [performance.now() - start, value]
}

const [cold] = timedLoad()
const reloads = range(9).map((round) => {
  const key = `edit-${process.pid}-${round}`
  appendFileSync(EDITED, `${key}: true\n`)
  loader.invalidate(EDITED)
  const [milliseconds, value] = timedLoad()
  if (!JSON.stringify(value).includes(key)) throw new Error('a reload gave a stale value')
  return milliseconds
})
console.log(cold, median(reloads))
