import { describe, expect, test } from 'vitest'
import { formatDiagnostic } from '@yref/core'
import { READERS } from '@yref/testing/dialects'
import { at, errorOf, loaderOf } from '@yref/testing/files'

describe.each(READERS)('with %s', (_name, reader) => {
  const load = (text, name = 'a.json') => loaderOf({ [name]: text }, { reader }).loadSync(name)

  test.each([
    ['{\n  // why\n  "a": 1, // more\n}', { a: 1 }],
    ['// top\n/* one\n two */ [1,/**/2/* x */,]// end', [1, 2]],
    ['{"a"/* k */:/* v */true// t\n}', { a: true }],
    ['{"url": "http://x/*y*/", "q": "\\"//"} // c', { url: 'http://x/*y*/', q: '"//' }],
    ['{\r\n// it\'s "odd: {\r\n"a": null\r\n}', { a: null }],
    ['{url: http://x, all: dir/*.yaml}', { url: 'http://x', all: 'dir/*.yaml' }],
    ['path: /* text\n', { path: '/* text' }],
  ])('%j', (text, value) => {
    expect(load(text)).toEqual(value)
    expect(load(text, 'a.JSONC')).toEqual(value)
  })

  test('a YAML file has no such comments', () => {
    expect(load('[a // b]', 'a.yaml')).toEqual(['a // b'])
  })

  test('a fault has its exact place, and is quoted as it is written', () => {
    const error = errorOf(() => load('{\n  /* é */ "a": !nope 1 // why\n}'))
    expect(at(error)).toBe('a.json:2:16')
    expect(formatDiagnostic(error)).toContain('/* é */ "a": !nope 1 // why')
    expect(at(errorOf(() => load('[1, /* open\n2]')))).toBe('a.json:1:5')
  })
})
