import * as vscode from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'

/** Other extensions give their YAML files a language of their own. */
const LANGUAGES = [
  'yaml',
  'home-assistant',
  'esphome',
  'dockercompose',
  'github-actions-workflow',
  'ansible',
]

/** Whether the server hears of a document. */
export function isServed({ uri, languageId }: vscode.TextDocument): boolean {
  return uri.scheme === 'file' && LANGUAGES.includes(languageId)
}

/** The client of the bundled server, which runs on VS Code's own Node and serves every workspace folder. */
export function createClient(context: vscode.ExtensionContext): LanguageClient {
  return new LanguageClient(
    'yref',
    'yref',
    {
      module: context.asAbsolutePath('dist/server/yref.cjs'),
      args: ['lsp'],
      transport: TransportKind.stdio,
    },
    {
      documentSelector: LANGUAGES.map((language) => ({ scheme: 'file', language })),
      // A function, so that a restart passes on trust that was granted since.
      initializationOptions: () => ({ trust: vscode.workspace.isTrusted }),
    },
  )
}
