import { Console } from 'node:console'
import type { WorkspaceOptions } from '@yref/project'
import { provideLibraries } from '@yref/project/internal'
import { TextDocument } from 'vscode-languageserver-textdocument'
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type DidChangeWorkspaceFoldersParams,
  type InitializeParams,
  type TextDocumentSyncOptions,
} from 'vscode-languageserver/node'
import { Folders } from './folders.js'
import { Publisher } from './publisher.js'
import { answerRequests, CAPABILITIES } from './requests.js'
import { Uris } from './uris.js'

/** How to run the server. The client can trust its workspace too, with `{ trust: true }` as its initialization options. */
export interface ServerOptions extends Pick<WorkspaceOptions, 'trust' | 'config' | 'settings'> {
  /** A folder of the `@yref` libraries, for users' modules that have not installed them. */
  libraries?: string
}

/** Speaks the Language Server Protocol on stdin and stdout, and ends the process when the client says so. */
export function startServer({ libraries, ...options }: ServerOptions = {}): void {
  if (libraries !== undefined) provideLibraries(libraries)
  const connection = createConnection(process.stdin, process.stdout)
  const log = (error: unknown): void => connection.console.error(String(error))
  // A plugin runs in this process. What it prints must not reach the client, nor what it throws end the server.
  globalThis.console = new Console(process.stderr)
  for (const event of ['uncaughtException', 'unhandledRejection'])
    process.removeAllListeners(event).on(event, log)

  let isInitialized = false
  connection.onRequest((method) =>
    isInitialized
      ? new ResponseError(ErrorCodes.MethodNotFound, `there is no method ${method}`)
      : new ResponseError(ErrorCodes.ServerNotInitialized, 'send "initialize" first'),
  )
  connection.onInitialize((params) => {
    isInitialized = true
    const own: unknown = params.initializationOptions
    const isTrusted =
      typeof own === 'object' && own !== null && 'trust' in own && own.trust === true
    serve(connection, params, { ...options, trust: options.trust === true || isTrusted }, log)
    const textDocumentSync: TextDocumentSyncOptions = {
      openClose: true,
      change: TextDocumentSyncKind.Incremental,
      save: true,
    }
    return { capabilities: { ...CAPABILITIES, textDocumentSync }, serverInfo: { name: 'yref' } }
  })
  connection.listen()
}

function serve(
  connection: Connection,
  { capabilities, workspaceFolders, rootUri }: InitializeParams,
  options: WorkspaceOptions,
  log: (error: unknown) => void,
): void {
  const uris = new Uris()
  const publisher = new Publisher(connection, uris)
  const clientWatches = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true
  let turn = 0
  const update = async (): Promise<void> => {
    const own = ++turn
    // Edits that have arrived together are taken together.
    await new Promise(setImmediate)
    for (const project of folders.all) if (own === turn) await project.settle()
    if (own !== turn) return
    publisher.publish(folders)
    void connection.sendNotification('yref/changed')
    if (!clientWatches) await folders.watch(log)
  }
  const folders = new Folders(options, () => void update().catch(log))
  const withPath = (uri: string, act: (path: string) => void): void => {
    const path = uris.remember(uri)
    if (path !== undefined) act(path)
  }

  const documents = new TextDocuments(TextDocument)
  documents.onDidChangeContent(({ document }) =>
    withPath(document.uri, (file) => {
      publisher.noteEdit(document.uri, document.version)
      folders.setText(file, document.getText())
    }),
  )
  documents.onDidClose(({ document }) =>
    withPath(document.uri, (file) => folders.setText(file, undefined)),
  )
  documents.onDidSave(({ document }) => withPath(document.uri, (file) => folders.noteDisk([file])))
  documents.listen(connection)
  connection.onDidChangeWatchedFiles(({ changes }) =>
    folders.noteDisk(changes.flatMap(({ uri }) => uris.toOwnPath(uri) ?? [])),
  )
  answerRequests(connection, capabilities, folders, uris)

  for (const { uri } of workspaceFolders?.length
    ? workspaceFolders
    : rootUri
      ? [{ uri: rootUri }]
      : [])
    withPath(uri, (root) => folders.add(root))
  connection.onInitialized(() => {
    // Any file may be an input, as under `!text`.
    if (clientWatches)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
        .catch(log)
  })
  connection.onNotification(
    'workspace/didChangeWorkspaceFolders',
    ({ event }: DidChangeWorkspaceFoldersParams) => {
      for (const { uri } of event.removed) withPath(uri, (root) => folders.remove(root))
      for (const { uri } of event.added) withPath(uri, (root) => folders.add(root))
    },
  )
}
