import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { jsonSchema } from '@yref/json-schema'
import { describeSuite } from '../test/suites.js'

const VOCABULARY = 'a $vocabulary is not read, so every keyword of the draft applies'

const KNOWN_FAILURES = {
  'draft-07 ref.json: ref valid, maxItems ignored':
    'keywords beside a $ref apply, as in ajv, so that no constraint is dropped in silence',
  '2019-09 vocabulary.json: no validation: invalid number, but it still validates': VOCABULARY,
  '2020-12 vocabulary.json: no validation: invalid number, but it still validates': VOCABULARY,
}

describeSuite('json-schema-test-suite.json', (path) => {
  test('every case passes but the known ones', async () => {
    const { drafts, remotes } = JSON.parse(readFileSync(path, 'utf8'))
    const load = async (url) => remotes[url]
    const failures = []
    let count = 0
    for (const [$schema, groups] of Object.entries(drafts)) {
      const [draft] = /draft-\d+|\d{4}-\d+/.exec($schema)
      for (const { file, schema, tests } of groups) {
        const marked = typeof schema === 'boolean' ? schema : { $schema, ...schema }
        const { validate } = (await jsonSchema(marked, { load }))['~standard']
        for (const { description, data, valid } of tests) {
          count++
          if (!validate(data).issues !== valid) failures.push(`${draft} ${file}: ${description}`)
        }
      }
    }
    expect(failures).toEqual(Object.keys(KNOWN_FAILURES))
    expect(count).toBe(4503)
  }, 60_000)
})
