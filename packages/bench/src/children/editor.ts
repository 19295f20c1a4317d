// An editor: it opens one file of the working directory, types into it, and prints what that took.
import { strictEqual } from 'node:assert'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import {
  createProtocolConnection,
  PublishDiagnosticsNotification,
} from 'vscode-languageserver/node'
import { median } from '../measure.js'

/** In seconds and megabytes. */
export interface Session {
  /** From starting the server to the open file's first diagnostics. */
  readonly first: number
  /** The median from an edit to its diagnostics. */
  readonly keystroke: number
  /** From starting the server to an answer that needs the whole workspace. */
  readonly whole: number
  /** After a tenth of the edits, and after all. */
  readonly memory: readonly number[]
}

const [command = '', file = '', count] = process.argv.slice(2)
const edits = Number(count)
const now = (): number => performance.now() / 1000

const start = now()
const preload = ['--expose-gc', '--require', join(import.meta.dirname, 'live-memory.cjs')]
const server = spawn(process.execPath, [...preload, command, 'lsp'], {
  stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
})
if (!server.stdout || !server.stdin) throw new Error('the server has no pipes')
const connection = createProtocolConnection(server.stdout, server.stdin)
connection.onRequest('client/registerCapability', () => null)
connection.listen()

const uri = pathToFileURL(file).href
const clean = readFileSync(file, 'utf8')
/** Every other version has a fault, so that a stale answer would show. */
const textOf = (version: number): string =>
  `${clean}typed: ${version % 2 === 0 ? '!reference gone' : ''}${version}\n`

async function diagnosticsOf(version: number): Promise<void> {
  const faults = await new Promise((resolve) =>
    connection.onNotification(PublishDiagnosticsNotification.type, (sent) => {
      if (sent.uri === uri && sent.version === version) resolve(sent.diagnostics.length)
    }),
  )
  strictEqual(faults, version % 2 === 0 ? 1 : 0)
}

await connection.sendRequest('initialize', {
  processId: process.pid,
  rootUri: pathToFileURL('.').href,
  capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
})
void connection.sendNotification('initialized', {})
void connection.sendNotification('textDocument/didOpen', {
  textDocument: { uri, languageId: 'yaml', version: 0, text: textOf(0) },
})
await diagnosticsOf(0)
const first = now() - start

const whole = connection
  .sendRequest('textDocument/references', {
    textDocument: { uri },
    position: { line: 0, character: 0 },
    context: { includeDeclaration: false },
  })
  .then(() => now() - start)

const times: number[] = []
const memory: number[] = []
for (let version = 1; version <= edits; version++) {
  const typed = now()
  void connection.sendNotification('textDocument/didChange', {
    textDocument: { uri, version },
    contentChanges: [{ text: textOf(version) }],
  })
  await diagnosticsOf(version)
  times.push(now() - typed)
  if (version !== edits / 10 && version !== edits) continue
  server.send('memory')
  memory.push(Number(await once(server, 'message').then(([megabytes]) => String(megabytes))))
}
const session: Session = { first, keystroke: median(times), whole: await whole, memory }
console.log(JSON.stringify(session))
server.kill()
