import type { Connection, Diagnostic } from 'vscode-languageserver'
import { groupFaults } from '../analysis/faults.js'
import { toLspDiagnostic } from './convert.js'
import type { Folders } from './folders.js'
import type { Uris } from './uris.js'

/** More than an editor shows. */
const MOST_IN_A_FILE = 500

/** Pushes the diagnostics that have changed, and clears those that have gone. */
export class Publisher {
  readonly #connection: Connection
  readonly #uris: Uris
  /** What each URI was last sent, as JSON. */
  readonly #sent = new Map<string, string>()
  /** The edited files, which get an answer even if it is the same, with the version that it is for. */
  readonly #edited = new Map<string, number>()

  constructor(connection: Connection, uris: Uris) {
    this.#connection = connection
    this.#uris = uris
  }

  noteEdit(uri: string, version: number): void {
    this.#edited.set(uri, version)
  }

  publish(folders: Folders): void {
    const current = new Map<string, Diagnostic[]>()
    for (const project of folders.all) {
      for (const [file, faults] of groupFaults(project)) {
        const uri = this.#uris.toUri(file)
        const all = [
          ...(current.get(uri) ?? []),
          ...faults.slice(0, MOST_IN_A_FILE).map((fault) => toLspDiagnostic(fault, this.#uris)),
        ]
        // Two workspace folders may use one file.
        current.set(uri, [
          ...new Map(
            all.map((each) => [JSON.stringify([each.range, each.message]), each]),
          ).values(),
        ])
      }
    }
    for (const uri of new Set([...current.keys(), ...this.#sent.keys(), ...this.#edited.keys()])) {
      const diagnostics = current.get(uri) ?? []
      const json = JSON.stringify(diagnostics)
      const version = this.#edited.get(uri)
      if (json !== this.#sent.get(uri) || version !== undefined)
        void this.#connection.sendDiagnostics({ uri, version, diagnostics })
      if (diagnostics.length > 0) this.#sent.set(uri, json)
      else this.#sent.delete(uri)
    }
    this.#edited.clear()
  }
}
