import path from 'node:path'
import * as vscode from 'vscode'
import type { LanguageClient } from 'vscode-languageclient/node'

interface Preview {
  readonly entries: readonly string[]
  readonly text: string
}

/** The scheme of the read-only documents that show a result. */
export const SCHEME = 'yref-preview'

/** Typing need not draw a large result again at each key. */
const REDRAW_MS = 150

/** Shows the resolved entry of a file beside it, and keeps that up to date. */
export class Previews implements vscode.TextDocumentContentProvider {
  readonly #client: LanguageClient
  readonly #changes = new vscode.EventEmitter<vscode.Uri>()
  readonly onDidChange = this.#changes.event
  #timer: NodeJS.Timeout | undefined

  constructor(client: LanguageClient) {
    this.#client = client
  }

  async open({ uri }: vscode.TextDocument): Promise<void> {
    const { entries } = await this.#ask(uri.toString())
    const entry =
      entries.length > 1
        ? await vscode.window.showQuickPick(entries, { title: 'Which entry?' })
        : entries[0]
    if (entries.length > 1 && entry === undefined) return

    const name = path.posix.basename(entry ?? uri.path).replace(/\.ya?ml$|^:/g, '')
    const query = JSON.stringify([uri.toString(), entry])
    const document = await vscode.workspace.openTextDocument(
      vscode.Uri.from({ scheme: SCHEME, path: `/${name} (resolved).yaml`, query }),
    )
    await vscode.window.showTextDocument(document, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    })
  }

  refresh(): void {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => {
      for (const { uri } of vscode.workspace.textDocuments)
        if (uri.scheme === SCHEME) this.#changes.fire(uri)
    }, REDRAW_MS)
  }

  async provideTextDocumentContent({ query }: vscode.Uri): Promise<string> {
    // `open` wrote it.
    const [uri, entry] = JSON.parse(query) as [string, string | null]
    return (await this.#ask(uri, entry ?? undefined)).text
  }

  #ask(uri: string, entry?: string): Promise<Preview> {
    return this.#client.sendRequest<Preview>('yref/preview', { textDocument: { uri }, entry })
  }
}
