import { once } from 'node:events'
import path from 'node:path'
import { expect, test } from 'vitest'
import { CancellationTokenSource } from 'vscode-languageserver/node'
import { onDisk, writeFiles } from '@yref/testing/files'
import { connect } from '../../test/client.js'
import { STRANGER, untilStalled } from '../../test/fixture.js'

const range = (line, from, to) => ({
  start: { line, character: from },
  end: { line, character: to },
})
const APP = '😀: !xref "db.yaml#main"\n'
const FILES = { 'app.yaml': APP, 'db.yaml': 'a: &main {port: 1}\n' }

test('a session: faults as you type, a fix, and each request', async () => {
  const editor = await connect([onDisk(FILES)])
  const { ask, at, uriOf } = editor
  const db = { uri: uriOf('db.yaml') }
  await editor.open('app.yaml', APP)
  await editor.open('db.yaml', FILES['db.yaml'])
  await editor.codes('app.yaml').toEqual([])

  await editor.type('db.yaml', '!include ap.yaml', range(0, 16, 17))
  await editor.codes('db.yaml').toEqual(['file-not-found'])
  expect(editor.diagnostics('db.yaml')).toMatchObject([
    {
      range: range(0, 16, 32),
      severity: 1,
      relatedInformation: [{ location: { uri: uriOf('app.yaml'), range: range(0, 4, 4) } }],
    },
  ])
  expect(
    await ask('textDocument/codeAction', {
      textDocument: db,
      range: range(0, 20, 20),
      context: { diagnostics: [] },
    }),
  ).toMatchObject([
    {
      title: 'Change to app.yaml',
      edit: { changes: { [db.uri]: [{ range: range(0, 25, 32), newText: 'app.yaml' }] } },
    },
  ])
  await editor.type('db.yaml', 'a: &main {port: 2}\n')
  await editor.codes('db.yaml').toEqual([])

  expect(await ask('textDocument/definition', at('app.yaml', 0, 20))).toEqual([
    { ...db, range: range(0, 3, 8) },
  ])
  expect(await ask('textDocument/documentLink', at('app.yaml', 0, 0))).toEqual([
    { range: range(0, 11, 18), target: db.uri },
    { range: range(0, 19, 23), target: `${db.uri}#L1,4` },
  ])
  expect((await ask('textDocument/hover', at('app.yaml', 0, 6))).contents.value).toContain(
    'port: 2',
  )
  expect(
    await ask('textDocument/references', {
      ...at('db.yaml', 0, 5),
      context: { includeDeclaration: false },
    }),
  ).toEqual([{ uri: uriOf('app.yaml'), range: range(0, 19, 23) }])
  expect(await ask('textDocument/prepareRename', at('app.yaml', 0, 20))).toEqual({
    range: range(0, 19, 23),
    placeholder: 'main',
  })
  expect(await ask('textDocument/rename', { ...at('app.yaml', 0, 20), newName: 'x' })).toEqual({
    changes: {
      [db.uri]: [{ range: range(0, 4, 8), newText: 'x' }],
      [uriOf('app.yaml')]: [{ range: range(0, 19, 23), newText: 'x' }],
    },
  })
  await expect(
    ask('textDocument/rename', { ...at('app.yaml', 0, 20), newName: 'a b' }),
  ).rejects.toThrow('no safe name')
  expect(await ask('textDocument/completion', at('app.yaml', 0, 21))).toMatchObject([
    { label: 'main', textEdit: { range: range(0, 19, 23) } },
  ])
  expect(await ask('yref/preview', { textDocument: db })).toEqual({
    entries: ['app.yaml'],
    text: '😀:\n  port: 2\n',
  })
  expect(
    await ask('workspace/willRenameFiles', {
      files: [{ oldUri: db.uri, newUri: uriOf('lib/db.yaml') }],
    }),
  ).toEqual({
    changes: {
      [uriOf('app.yaml')]: [{ range: expect.anything(), newText: expect.stringContaining('lib/') }],
    },
  })
  expect(
    await ask('textDocument/hover', {
      textDocument: { uri: 'untitled:1' },
      position: { line: 0, character: 0 },
    }),
  ).toBeNull()

  await ask('shutdown')
  await editor.tell('exit')
  expect((await once(editor.child, 'exit'))[0]).toBe(0)
})

test('a move that would change a result is told, and edits nothing', async () => {
  const editor = await connect([onDisk({ 'a.yaml': '!reference-all d/*.yaml', 'd/b.yaml': '1' })])
  expect(
    await editor.ask('workspace/willRenameFiles', {
      files: [{ oldUri: editor.uriOf('d/b.yaml'), newUri: editor.uriOf('b.yaml') }],
    }),
  ).toBeNull()
  expect(editor.heard).toEqual([expect.stringContaining('has not changed any reference')])
})

test('a move that renames a component is told, and made', async () => {
  const api = 'openapi: 3.0.3\ncomponents: {schemas: {A: {items: {$ref: Pet.yaml}}}}'
  const editor = await connect([onDisk({ 'api.yaml': api, 'Pet.yaml': 'type: string' })])
  expect(
    await editor.ask('workspace/willRenameFiles', {
      files: [{ oldUri: editor.uriOf('Pet.yaml'), newUri: editor.uriOf('Animal.yaml') }],
    }),
  ).toMatchObject({ changes: { [editor.uriOf('api.yaml')]: [{ newText: 'Animal.yaml' }] } })
  expect(editor.heard).toEqual([expect.stringMatching(/"Pet".*"Animal"/)])
})

test('it watches the files itself if the client does not', async () => {
  const folder = onDisk({ 'a.yaml': '!include sub/b.yaml' })
  const editor = await connect([folder])
  await editor.codes('a.yaml').toEqual(['file-not-found'])
  writeFiles(folder, { 'sub/b.yaml': '*gone' })
  await editor.codes('sub/b.yaml').toEqual(['anchor-not-found'])
  await editor.codes('a.yaml').toEqual([])
})

test('it asks a client that can to watch them', async () => {
  const folder = onDisk({})
  const editor = await connect([folder], {
    capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
  })
  await expect.poll(() => editor.heard).toEqual(['workspace/didChangeWatchedFiles'])
  writeFiles(folder, { 'new/a.yaml': '!include gone.yaml' })
  await editor.tell('workspace/didChangeWatchedFiles', {
    changes: [{ uri: editor.uriOf('new/a.yaml'), type: 1 }],
  })
  await editor.codes('new/a.yaml').toEqual(['file-not-found'])
})

test('workspace folders come and go, and one may be a link', async () => {
  const top = onDisk({
    'real/a.yaml': '!include gone.yaml',
    one: { link: 'real' },
    'two/b.yaml': '!include gone.yaml',
  })
  const editor = await connect([path.join(top, 'one')])
  const change = (added, removed) =>
    editor.tell('workspace/didChangeWorkspaceFolders', { event: { added, removed } })
  const two = { name: 'two', uri: editor.uriOf('../two') }
  await editor.codes('a.yaml').toEqual(['file-not-found'])
  await change([two], [])
  await editor.codes('../two/b.yaml').toEqual(['file-not-found'])
  await change([], [two])
  await editor.codes('../two/b.yaml').toEqual([])
})

test('a plugin runs only in a trusted workspace, and cannot end the server', async () => {
  const folder = onDisk({ ...STRANGER, 'app.yaml': '!boom x' })
  await (await connect([folder])).codes('yref.config.yaml').toEqual(['untrusted'])
  const editor = await connect([folder], { initializationOptions: { trust: true } })
  await editor.codes('app.yaml').toEqual(['tag-failed'])
  await editor.open('app.yaml', '*gone')
  await editor.codes('app.yaml').toEqual(['anchor-not-found'])
})

test('a client without Markdown gets plain text', async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ['plaintext'] } } }
  const { open, ask, at } = await connect([onDisk(FILES)], { capabilities })
  await open('app.yaml', APP)
  const { contents } = await ask('textDocument/hover', at('app.yaml', 0, 6))
  expect(contents).toEqual({
    kind: 'plaintext',
    value: expect.stringMatching(/^port: 1\n\n!xref [^`\\]*$/),
  })
})

test('a cancelled request is answered at once, and one after shutdown is refused', async () => {
  const root = onDisk({ ...STRANGER, 'app.yaml': '!stall x' })
  const { open, ask, at } = await connect([root], { initializationOptions: { trust: true } })
  await open('app.yaml', '!stall x')
  const source = new CancellationTokenSource()
  const hover = ask('textDocument/hover', at('app.yaml', 0, 1), source.token)
  await untilStalled(root)
  // Requests are taken up in order, so the hover is under way once a later one is answered.
  await expect(ask('no/such/method')).rejects.toMatchObject({ code: -32601 })
  source.cancel()
  await expect(hover).rejects.toMatchObject({ code: -32800 })
  await ask('shutdown')
  await expect(ask('textDocument/hover', at('app.yaml', 0, 1))).rejects.toMatchObject({
    code: -32600,
  })
})

test('with an empty list of folders, the root is the workspace', async () => {
  const editor = await connect([onDisk({ 'app.yaml': '!include gone.yaml' })], { isRootOnly: true })
  await editor.codes('app.yaml').toEqual(['file-not-found'])
})

test.each([true, false])(
  'a key is extracted by a code action (asked again: %s)',
  async (canResolve) => {
    const text = 'db:\n  port: 1\nother: !include o.yaml\n'
    const editor = await connect([onDisk({ 'app.yaml': text, 'o.yaml': '1' })], {
      capabilities: {
        workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create'] } },
        textDocument: {
          codeAction: canResolve ? { resolveSupport: { properties: ['edit'] } } : {},
        },
      },
    })
    await editor.open('app.yaml', text)
    const { textDocument } = editor.at('app.yaml', 0, 0)
    const asked = { textDocument, range: range(0, 1, 1), context: { diagnostics: [] } }
    const [offer] = await editor.ask('textDocument/codeAction', asked)
    const { edit } = canResolve ? await editor.ask('codeAction/resolve', offer) : offer
    const uri = editor.uriOf('db.yaml')
    expect(edit.documentChanges).toMatchObject([
      { kind: 'create', uri },
      { textDocument: { uri }, edits: [{ newText: 'port: 1\n' }] },
      { textDocument, edits: [{ newText: ' !include db.yaml' }] },
    ])
  },
)
