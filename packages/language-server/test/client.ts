import { spawn } from 'node:child_process'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node'
import { expect, onTestFinished } from 'vitest'
import { binOf } from '@yref/testing/run'

/** Starts `yref lsp` on some workspace folders, as an editor would. */
export async function connect(
  folders,
  { capabilities = {}, initializationOptions = {}, isRootOnly = false } = {},
) {
  const child = spawn(process.execPath, [binOf('yref'), 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'ignore'],
  })
  onTestFinished(() => void child.kill())
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  )
  const published = new Map()
  const heard = []
  connection.onNotification(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }) => void published.set(uri, diagnostics),
  )
  connection.onNotification('window/showMessage', ({ message }) => void heard.push(message))
  connection.onRequest(
    'client/registerCapability',
    ({ registrations }) => void heard.push(registrations[0].method),
  )
  connection.listen()

  const uriOf = (name) => pathToFileURL(path.resolve(folders[0], name)).href
  const workspaceFolders = folders.map((folder) => ({ name: 'folder', uri: uriOf(folder) }))
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: isRootOnly ? workspaceFolders[0].uri : null,
    workspaceFolders: isRootOnly ? [] : workspaceFolders,
    capabilities,
    initializationOptions,
  })
  await connection.sendNotification('initialized', {})
  let version = 0
  return {
    child,
    heard,
    uriOf,
    tell: (method, params) => connection.sendNotification(method, params),
    ask: (method, ...params) => connection.sendRequest(method, ...params),
    open: (name, text) =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uriOf(name), languageId: 'yaml', version, text },
      }),
    type: (name, text, range) =>
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uriOf(name), version: ++version },
        contentChanges: [{ text, range }],
      }),
    at: (name, line, character) => ({
      textDocument: { uri: uriOf(name) },
      position: { line, character },
    }),
    diagnostics: (name) => published.get(uriOf(name)),
    codes: (name) =>
      expect.poll(() => published.get(uriOf(name))?.map(({ code }) => code), { timeout: 20_000 }),
  }
}
