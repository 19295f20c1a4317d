import path from 'node:path'
import { PassThrough, Readable } from 'node:stream'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { memoryFs } from '@yref/core'
import { Loader } from '@yref/xref'
import { at, encodings, errorOf, onDisk, writeFiles } from '@yref/testing/files'

const FILES = {
  'db.yaml': 'main: &main {port: 010}',
  'd/A.YML': 'a',
  'd/.b.yaml': 'b',
  'd/e/c.yaml': 'c',
  'd/note.txt': '[',
}

function registered(files = FILES, options = {}) {
  const loader = new Loader(memoryFs(files), options)
  loader.registerRecursively('.')
  return loader
}

async function all(documents) {
  const values = []
  try {
    for await (const value of documents) values.push(value)
  } catch (error) {
    values.push(`${error.code} ${at(error)}`)
  }
  return values
}

describe('registration', () => {
  test('decides what can be seen', () => {
    const loader = new Loader(onDisk(FILES))
    loader.registerDirectory('./d/')
    expect(loader.unmarshal('[!xref d/A.YML, !xref ./d/.b.yaml]')).toEqual(['a', 'b'])
    for (const name of ['db.yaml', 'd/e/c.yaml'])
      expect(errorOf(() => loader.unmarshal(`!xref ${name}`)).code).toBe('not-registered')
  })

  test('parses at once, and keeps the file as it was until it is registered again', () => {
    const folder = onDisk(FILES)
    const loader = new Loader(folder)
    expect(at(errorOf(() => loader.registerFile('d/note.txt')))).toBe('note.txt:1:1')
    loader.registerFile(path.join(folder, 'db.yaml'))
    writeFiles(folder, { 'db.yaml': 'new' })
    expect(loader.unmarshal(Buffer.from('!xref "db.yaml#main"'))).toEqual({ port: 8 })
    loader.registerFile('db.yaml')
    expect(loader.unmarshal('!xref db.yaml')).toBe('new')
  })

  test.each(['[a]', '{a,b}', '!(a)', '+(a|b)', 'a*?', 'a\\b'])(
    'takes the folder %s literally',
    (name) => {
      const loader = new Loader(memoryFs({ [`${name}/e/x.yaml`]: '1', 'a/e/x.yaml': '[' }))
      loader.registerRecursively(name)
      expect(loader.unmarshal(`!xref '${name}/e/x.yaml'`)).toBe(1)
    },
  )

  test.each(['d', 'd/e'])('names the unreadable folder %s', (name) => {
    const fs = memoryFs(FILES)
    const list = (folder) => {
      if (folder.endsWith(name)) throw new Error('locked')
      return fs.list(folder)
    }
    const loader = new Loader({ ...fs, list })
    expect(errorOf(() => loader.registerRecursively('d')).message).toBe(
      `cannot read "${name}": locked`,
    )
  })

  test('stays inside the root', () => {
    const loader = new Loader(path.join(onDisk(FILES), 'd'))
    expect(errorOf(() => loader.registerFile('../db.yaml')).code).toBe('outside-sandbox')
  })
})

test('no result shares an object with another', () => {
  const loader = registered()
  loader.unmarshal('!xref "db.yaml#main"').port = 0
  expect(loader.unmarshal('!xref "db.yaml#main"')).toEqual({ port: 8 })
})

test('unmarshal takes the first document, as upstream does', () => {
  expect(
    ['# c\n...\n--- 1\n--- !xref gone', '# none'].map((text) => registered().unmarshal(text)),
  ).toEqual([1, null])
})

test("a cycle has upstream's words", () => {
  const loader = registered({ 'a.yaml': '- !xref b.yaml', 'b.yaml': '- !xref a.yaml' })
  expect(() => loader.unmarshal('!xref a.yaml')).toThrow('circular dependency detected')
})

test('knownFields points at the key, in the file that wrote it', async () => {
  const options = { schema: z.object({ db: z.object({}) }), knownFields: true }
  const text = 'db: !xref "db.yaml#main"'
  expect(registered().unmarshal(text, { schema: options.schema })).toEqual({ db: {} })
  expect(at(errorOf(() => registered().unmarshal(text, options)))).toBe('db.yaml:1:14')
  expect(await all(registered().decoder(`db: {}\n---\n${text}`, options))).toEqual([
    { db: {} },
    'unknown-field db.yaml:1:14',
  ])
})

describe('the decoder', () => {
  const STREAM =
    '# head\n%YAML 1.1\n--- on\n...\n%TAG !e! !\n---\n!e!xref d/A.YML\n---\n--- |\n  ---\n  😀\n...\n# tail\n---x: "\n ---"\n---\n\n- *gone'
  const VALUES = ['on', 'a', null, '---\n😀\n', { '---x': ' ---' }, 'anchor-not-found <text>:18:3']
  const inChunks = (whole, size) =>
    Readable.from(
      Array.from({ length: Math.ceil(whole.length / size) }, (_, i) =>
        whole.slice(i * size, (i + 1) * size),
      ),
    )

  test.each([
    ['text', STREAM],
    ['CRLF', STREAM.replaceAll('\n', '\r\n')],
    ['CR', STREAM.replaceAll('\n', '\r')],
    ...encodings(STREAM),
  ])(
    'reads %s alike however it is cut, with lines counted in the whole stream',
    async (_name, whole) => {
      expect(await all(registered().decoder(whole))).toEqual(VALUES)
      for (const size of [1, 2, 3, 7])
        expect(await all(registered().decoder(inChunks(whole, size)))).toEqual(VALUES)
    },
  )

  test('reads a web stream', async () => {
    expect(await all(registered().decoder(new Blob(['1\n--- 2']).stream()))).toEqual([1, 2])
  })

  test('yields a document before the stream ends', async () => {
    const stream = new PassThrough()
    const documents = registered().decoder(stream)
    stream.write('a: 1\n---\nb: ')
    expect((await documents.next()).value).toEqual({ a: 1 })
    stream.write('2\n...\n')
    expect((await documents.next()).value).toEqual({ b: 2 })
    await documents.return()
    expect(stream.destroyed).toBe(true)
  })

  test.each([Buffer.from('1\n---\ncaf\xe9\n', 'latin1'), '1\n---\ncaf\ud800\n'])(
    'refuses what is not text, at its line: %#',
    async (input) => {
      expect(await all(registered().decoder(input))).toEqual([1, 'bad-encoding <text>:3:4'])
    },
  )

  test('limits each document and not the stream', async () => {
    async function* endless() {
      yield '--- 1\n'.repeat(100)
      for (yield '---\n'; ;) yield '- 1\n'
    }
    expect(
      (await all(registered({}, { limits: { fileBytes: 100 } }).decoder(endless()))).slice(99),
    ).toEqual([1, 'limit-exceeded <text>:101:1'])
  })

  test('goes on after a bad document', async () => {
    const documents = registered().decoder('!xref gone\n--- [\n--- 3')
    await expect(documents.next()).rejects.toMatchObject({ code: 'not-registered' })
    await expect(documents.next()).rejects.toMatchObject({ code: 'syntax' })
    expect(await all(documents)).toEqual([3])
  })

  test('does not take the rest of an oversized document for another', async () => {
    const input = inChunks('- 1\n'.repeat(50), 4)
    const documents = registered({}, { limits: { fileBytes: 100 } }).decoder(input)
    await expect(documents.next()).rejects.toMatchObject({ code: 'limit-exceeded' })
    expect(await all(documents)).toEqual([])
  })

  test('closes the stream when an error ends a loop', async () => {
    const stream = new PassThrough()
    stream.write('*gone\n---\n')
    expect(await all(registered().decoder(stream))).toEqual(['anchor-not-found <text>:1:1'])
    expect(stream.destroyed).toBe(true)
  })

  test('carries anchors on, each with what its own aliases meant', async () => {
    const text = '&x 1\n--- &y [*x]\n--- &x 2\n--- [*x, *y]'
    expect(await all(registered().decoder(text))).toEqual([1, [1], 2, [2, [1]]])
  })

  test('keeps its anchors from registered files, from other decoders, and if told to', async () => {
    const loader = registered({ 'a.yaml': '*x' })
    const own = registered({}, { quirks: { anchorsSpanDocuments: false } })
    expect(await all(loader.decoder('&x 1\n--- !xref a.yaml'))).toEqual([
      1,
      'anchor-not-found a.yaml:1:1',
    ])
    expect(await all(loader.decoder('*x'))).toEqual(['anchor-not-found <text>:1:1'])
    expect(await all(own.decoder('&x 1\n--- *x'))).toEqual([1, 'anchor-not-found <text>:2:5'])
  })

  test('decoders may overlap', async () => {
    const loader = registered()
    expect(
      await Promise.all(
        [1, 2].map((n) => all(loader.decoder(inChunks(`${n}\n--- !xref d/A.YML`, 2)))),
      ),
    ).toEqual([
      [1, 'a'],
      [2, 'a'],
    ])
  })
})

test('input of another type is refused, not taken for empty', async () => {
  for (const input of [new ArrayBuffer(4), { text: 'a' }, undefined]) {
    expect(errorOf(() => registered().unmarshal(input)).code).toBe('bad-option')
    expect(await all(registered().decoder(input))).toEqual(['bad-option undefined'])
  }
})

test('a stream that fails gives a coded error', async () => {
  expect(await all(registered().decoder(new PassThrough().destroy(new Error('cut'))))).toEqual([
    'unreadable-file undefined',
  ])
})
