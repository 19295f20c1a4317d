import * as vscode from 'vscode'
import type { LanguageClient } from 'vscode-languageclient/node'
import { usesTag } from './uses-tag.js'

const RED_HAT = 'redhat.vscode-yaml'
const DECLINED = 'customTagsDeclined'
const [WRITE, NEVER] = ['Add Them', 'Never for This Workspace']

/** Red Hat's extension calls every tag an error that `yaml.customTags` does not list. */
export class CustomTags {
  readonly #client: LanguageClient
  readonly #state: vscode.Memento
  #hasOffered = false

  constructor(client: LanguageClient, state: vscode.Memento) {
    this.#client = client
    this.#state = state
  }

  /** Asks once, when a file is opened that has a tag which the setting lacks. */
  async offer(document: vscode.TextDocument): Promise<void> {
    if (this.#hasOffered || this.#state.get(DECLINED) || !vscode.extensions.getExtension(RED_HAT))
      return
    const text = document.getText()
    const missing = text.includes('!') ? await this.#missingFor(document) : []
    if (this.#hasOffered || !missing.some((tag) => usesTag(text, tag))) return
    this.#hasOffered = true
    const message =
      "The YAML extension does not know yref's tags, and will mark them as errors. Add them to yaml.customTags?"
    const answer = await vscode.window.showInformationMessage(message, WRITE, NEVER)
    if (answer === WRITE) await this.write(document)
    if (answer === NEVER) await this.#state.update(DECLINED, true)
  }

  /** Adds the tags that are active in the workspace to those that the setting has. */
  async write(document: vscode.TextDocument): Promise<void> {
    // VS Code refuses to write a setting that no extension declares.
    if (!vscode.extensions.getExtension(RED_HAT))
      return void vscode.window.showInformationMessage(
        "Red Hat's YAML extension is not installed, so there is nothing to write.",
      )
    const all = [...listed(), ...(await this.#missingFor(document))]
    const target = vscode.workspace.workspaceFolders
      ? vscode.ConfigurationTarget.Workspace
      : vscode.ConfigurationTarget.Global
    await vscode.workspace.getConfiguration('yaml').update('customTags', all, target)
  }

  async #missingFor({ uri }: vscode.TextDocument): Promise<string[]> {
    const tags = await this.#client.sendRequest<{ name: string; kinds: string[] }[]>('yref/tags', {
      textDocument: { uri: uri.toString() },
    })
    // A tag with no kind is one on a scalar.
    const known = new Set(listed().map((tag) => (tag.includes(' ') ? tag : `${tag} scalar`)))
    const needed = tags.flatMap(({ name, kinds }) => kinds.map((kind) => `${name} ${kind}`))
    return [...new Set(needed)].filter((tag) => !known.has(tag))
  }
}

function listed(): string[] {
  return vscode.workspace.getConfiguration('yaml').get<string[]>('customTags') ?? []
}
