import { expect, test } from 'vitest'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { at } from '@yref/testing/files'

test.each([
  ['*d', ['empty-merge app.yaml:3:7']],
  ['[*d]', ['empty-merge app.yaml:3:8']],
  ['!optional gone.yaml', []],
])('<<: %s, which gives nothing, warns only of an ignored node', (value, expected) => {
  const warnings = []
  const onWarning = (warning) => warnings.push(`${warning.code} ${at(warning)}`)
  const files = { 'app.yaml': `d: !ignore &d {a: 1}\nweb:\n  <<: ${value}\n  b: 2\n` }
  const loader = mixedLoader(files, { plugins: [overlay()], onWarning })
  expect(loader.loadSync('app.yaml')).toEqual({ web: { b: 2 } })
  expect(warnings).toEqual(expected)
})
