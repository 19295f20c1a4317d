import { expect, test } from 'vitest'
import { createLoader, memoryFs } from '@yref/core'
import { errorOf, filePlugin, loaderOf } from '@yref/testing/files'

const [NFC, NFD] = ['caf\u00e9', 'cafe\u0301']
const BOTH_WAYS = [
  [NFC, NFD],
  [NFD, NFC],
]
const entry = (text) => ({ text, path: '/top/entry' })

test.each(BOTH_WAYS)('%s finds the other spelling in any segment', (typed, stored) => {
  const loader = loaderOf({ [`top/${stored}/${stored}`]: '1', 'top/link': { link: typed } })
  const load = (text) => loader.loadSync(entry(text))
  expect([load(`!file ${typed}/${typed}`), load(`!file link/${typed}`)]).toEqual([1, 1])
  expect(load(`!glob c*/${typed}`)).toEqual([`${stored}/${stored}`])
  expect(load(`!glob "{${typed},c*}/caf?"`)).toHaveLength(1)
  expect(load(`!glob ${typed}/!(${typed})`)).toEqual([])
})

test.each(BOTH_WAYS)('%s takes an exact match first', (typed, other) => {
  const loader = loaderOf({ [`top/${typed}`]: 'exact', [`top/${other}`]: 'other' })
  const text = `[!file ${typed}, !glob ${typed}*, !glob c*]`
  expect(loader.loadSync(entry(text))).toEqual(['exact', [typed], [NFD, NFC]])
})

test('the real path is a dependency, and so is each spelling whose arrival would count', () => {
  const { dependencies } = loaderOf({ [`top/${NFD}/x`]: '1' }).resolveSync(
    entry(`[!file ${NFC}/x, !glob no-${NFC}/*]`),
  )
  expect(dependencies.files).toContain(`/top/${NFD}/x`)
  expect(dependencies.missing.toSorted()).toEqual(
    [`/top/${NFC}`, `/top/no-${NFC}`, `/top/no-${NFD}`].sort(),
  )
})

test('another spelling neither leaves the sandbox nor tells what lies outside', () => {
  const link = { [`top/${NFD}`]: { link: '../out' } }
  for (const path of [`${NFC}/${NFC}`, `../out/${NFC}`]) {
    const [absent, present] = [link, { ...link, [`out/${NFD}`]: '1' }].map((files) => {
      const { code, message, help } = errorOf(() =>
        loaderOf(files).loadSync(entry(`!file ${path}`)),
      )
      return { code, message, help }
    })
    expect(absent.code).toBe('outside-sandbox')
    expect(present).toEqual(absent)
  }
})

test('a missing ASCII name is looked for once', () => {
  const fs = memoryFs({ 'top/a': '' })
  const asked = []
  const kind = (path) => (asked.push(path), fs.kind(path))
  createLoader({ fs: { ...fs, kind }, plugins: [filePlugin] }).loadSync(entry('!glob b'))
  expect(asked.filter((path) => path.startsWith('/top/') && path !== '/top/entry')).toEqual([
    '/top/b',
  ])
})
