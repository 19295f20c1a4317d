import * as vscode from 'vscode'
import type { LanguageClient } from 'vscode-languageclient/node'
import { CustomTags } from './custom-tags.js'
import { Previews, SCHEME } from './preview.js'
import { createClient, isServed } from './server.js'

let running: LanguageClient | undefined

/** Starts the server, and adds the commands. */
export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const client = (running = createClient(context))
  const previews = new Previews(client)
  const customTags = new CustomTags(client, context.workspaceState)
  const offer = (document: vscode.TextDocument): unknown =>
    isServed(document) && customTags.offer(document)
  const forActiveFile = (
    name: string,
    run: (document: vscode.TextDocument) => Promise<void>,
  ): vscode.Disposable =>
    vscode.commands.registerCommand(name, () => {
      const document = vscode.window.activeTextEditor?.document
      return document && isServed(document) ? run(document) : undefined
    })

  context.subscriptions.push(
    forActiveFile('yref.preview', (document) => previews.open(document)),
    forActiveFile('yref.writeCustomTags', (document) => customTags.write(document)),
    vscode.commands.registerCommand('yref.restart', () => client.restart()),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, previews),
    vscode.workspace.onDidGrantWorkspaceTrust(() => client.restart()),
    vscode.workspace.onDidOpenTextDocument(offer),
    client.onNotification('yref/changed', () => previews.refresh()),
  )
  await client.start()
  vscode.workspace.textDocuments.forEach(offer)
}

/** Stops the server. */
export function deactivate(): Promise<void> | undefined {
  return running?.stop()
}
