import { expect, test, vi } from 'vitest'
import { defineTag, YrefError } from '@yref/core'
import { at, errorOf, loaderOf } from '@yref/testing/files'

test('the first collection that grows past a limit is the one at fault', () => {
  const files = { 'app.yaml': 'a: &a [1, 2, 3, 4]\nb: [*a, *a, *a, *a]' }
  const error = errorOf(() => loaderOf(files, { limits: { nodes: 20 } }).loadSync('app.yaml'))
  expect([error.code, at(error)]).toEqual(['limit-exceeded', 'app.yaml:2:4'])
})

test('a node that fails is not tried again for each alias', () => {
  const scalar = vi.fn(() => {
    throw new YrefError('bad-argument', 'no')
  })
  const plugins = [{ name: 'fail', tags: [defineTag({ name: '!fail', scalar })] }]
  const loader = loaderOf({ 'app.yaml': '[&a !fail a, *a, *a]' }, { plugins })
  expect(loader.checkSync('app.yaml').errors.map(at)).toEqual(['app.yaml:1:5'])
  expect(scalar).toHaveBeenCalledOnce()
})

test('a cycle that is entered in the middle has a place', () => {
  const { errors } = loaderOf({ 'app.yaml': '&l [&i [*l]]' }).checkSync('app.yaml', { anchor: 'i' })
  expect(errors.map((error) => `${error.code} ${at(error)}`)).toEqual(['cycle app.yaml:1:8'])
})
