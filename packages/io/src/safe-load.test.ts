import fs from 'node:fs'
import path from 'node:path'
import { Readable } from 'node:stream'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { safeLoad, safeLoadAsync } from '@yref/io'
import { onDisk } from '@yref/testing/files'

const TEXT = '#!import lib.yaml as lib\nflag: *lib.flag\n'
const entry = () => path.join(onDisk({ 'app.yaml': TEXT, 'lib.yaml': '&flag on' }), 'app.yaml')

describe.each([
  ['safeLoad', async (input) => safeLoad(input)],
  ['safeLoadAsync', safeLoadAsync],
])('%s', (_name, load) => {
  test('a path, a file URL or text with a path resolves its directives', async () => {
    const file = entry()
    for (const input of [
      file,
      pathToFileURL(file),
      pathToFileURL(file).href,
      { text: TEXT, path: file },
    ]) {
      expect(await load(input)).toEqual({ flag: true })
    }
  })

  test.each([
    ['a: on', { a: true }],
    ['a: 1\nb: x.yaml', { a: 1, b: 'x.yaml' }],
    ['#!import gone.yaml as g\na: 1', { a: 1 }],
    ['packages', 'packages'],
    ['x'.repeat(300), 'x'.repeat(300)],
    ['', null],
    [Buffer.from('a: 010'), { a: 8 }],
  ])('anything else is plain YAML: %#', async (input, value) =>
    expect(await load(input)).toEqual(value),
  )

  test('one line that ends in .yaml and names no file is an error', async () => {
    await expect(load('config/gone.yml')).rejects.toMatchObject({ code: 'file-not-found' })
  })

  test('{ text } never guesses, and reads nothing', async () => {
    const file = entry()
    expect(await load({ text: file })).toBe(file)
    await expect(
      load({ text: '#!import docs/examples/io/global/versions/v1.2/policies.yml as d\n*d.retry' }),
    ).rejects.toMatchObject({ code: 'anchor-not-found' })
  })

  test('a missing import is not mistaken for a string that is no path', async () => {
    await expect(load(path.join(onDisk({ app: TEXT }), 'app'))).rejects.toMatchObject({
      code: 'file-not-found',
    })
  })
})

test("a file's read stream resolves its directives, and any other stream is plain", async () => {
  expect(await safeLoadAsync(fs.createReadStream(entry()))).toEqual({ flag: true })
  expect(await safeLoadAsync(fs.createReadStream(entry(), 'utf8'))).toEqual({ flag: true })
  expect(await safeLoadAsync(Readable.from(['a: ', 'no']))).toEqual({ a: false })
  await expect(safeLoadAsync(fs.createReadStream(`${entry()}.gone`))).rejects.toMatchObject({
    code: 'file-not-found',
  })
})
