// A program may reach a library by both `import` and `require`.
import assert from 'node:assert'
import { createRequire } from 'node:module'
import { createLoader, YrefError } from '@yref/core'
import { Merge, Reference } from '@yref/reference'

const require = createRequire(import.meta.url)
await require('./libraries.cjs')()

const required = require('@yref/reference')
// Where Node can, it loads one copy.
assert.equal(required.Merge === Merge, process.features.require_module === true)
const { db } = required.parseYamlWithReferencesSync('app.yaml')
assert(db['<<'] instanceof Reference && !(db['<<'] instanceof Merge))
assert.throws(() => required.loadYamlWithReferencesSync('none.yaml'), YrefError)
assert.deepStrictEqual(createLoader(required.preset()).loadSync({ text: '[!ignore 1, 2]' }), [2])
