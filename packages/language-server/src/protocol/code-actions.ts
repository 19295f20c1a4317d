import { YrefError, type Location } from '@yref/core'
import {
  CodeActionKind,
  CreateFile,
  Range,
  TextDocumentEdit,
  type ClientCapabilities,
  type CodeAction,
  type CodeActionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver'
import { extractAtKey, findExtractableKey } from '../analysis/extract.js'
import { groupFaults, toQuickFix } from '../analysis/faults.js'
import type { LiveProject } from '../live/live-project.js'
import { toLspDiagnostic, toWorkspaceEdit } from './convert.js'
import type { Uris } from './uris.js'

/** The quick fixes for the faults in some lines. */
export function listQuickFixes(
  project: LiveProject,
  file: string,
  range: Range,
  uris: Uris,
): CodeAction[] {
  return (groupFaults(project).get(file) ?? []).flatMap((fault) => {
    const isAsked = fault.start.line - 1 <= range.end.line && range.start.line <= fault.end.line - 1
    const fix = isAsked ? toQuickFix(fault) : undefined
    if (!fix) return []
    return {
      title: `Change to ${fix.text}`,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [toLspDiagnostic(fault, uris)],
      edit: toWorkspaceEdit([fix], uris),
    }
  })
}

/** Offers to extract a key's value. The proof loads every entry, so it waits for the choice where the client can ask again. */
export async function offerExtraction(
  project: LiveProject,
  at: Location,
  { textDocument, range, context: { only } }: CodeActionParams,
  client: ClientCapabilities,
  uris: Uris,
): Promise<CodeAction[]> {
  const kind = CodeActionKind.RefactorExtract
  const isWanted = only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? true
  const canCreate = client.workspace?.workspaceEdit?.resourceOperations?.includes('create')
  if (!isWanted || !canCreate || !findExtractableKey(project, at)) return []
  const action = { title: 'Extract into a file', kind }
  if (client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit'))
    return [{ ...action, data: { textDocument, position: range.start } }]
  const edit = await planExtraction(project, at, uris).catch((error: unknown) => {
    if (!(error instanceof YrefError)) throw error
  })
  return edit ? [{ ...action, edit }] : []
}

/** The edit that makes the new file, and leaves a tag for it. */
export async function planExtraction(
  project: LiveProject,
  at: Location,
  uris: Uris,
): Promise<WorkspaceEdit | undefined> {
  const key = findExtractableKey(project, at)
  if (!key) return undefined
  const { edits, file, text } = await extractAtKey(project, key)
  const changes = {
    [uris.toUri(file)]: [{ range: Range.create(0, 0, 0, 0), newText: text }],
    ...toWorkspaceEdit(edits, uris).changes,
  }
  return {
    documentChanges: [
      CreateFile.create(uris.toUri(file)),
      ...Object.entries(changes).map(([uri, own]) =>
        TextDocumentEdit.create({ uri, version: null }, own),
      ),
    ],
  }
}
