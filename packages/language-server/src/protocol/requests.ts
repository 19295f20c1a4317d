import { createLoader, formatLocation, YrefError, type Location } from '@yref/core'
import {
  CodeActionKind,
  MessageType,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
  type MarkupContent,
  type Position,
  type RenameFilesParams,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver'
import { complete } from '../analysis/completion.js'
import { findDefinition, listLinks } from '../analysis/definition.js'
import { describeHover } from '../analysis/hover.js'
import { toPlainText } from '../analysis/markdown.js'
import type { Edit } from '../analysis/places.js'
import { renderPreview } from '../analysis/preview.js'
import { findReferences } from '../analysis/references.js'
import { editsForMove, findRenamable, renameAnchor } from '../analysis/rename.js'
import type { LiveProject } from '../live/live-project.js'
import { toCompletionItem, toLocation, toRange, toWorkspaceEdit } from './convert.js'
import type { Folders } from './folders.js'
import { guardRequests, type Handler } from './guard.js'
import type { Uris } from './uris.js'
import { listQuickFixes, offerExtraction, planExtraction } from './code-actions.js'

/** What `answerRequests` answers. */
export const CAPABILITIES: ServerCapabilities = {
  definitionProvider: true,
  documentLinkProvider: {},
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['!', '*', '/', '#', '{', '.'] },
  codeActionProvider: {
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorExtract],
    resolveProvider: true,
  },
  workspace: {
    workspaceFolders: { supported: true, changeNotifications: true },
    fileOperations: { willRename: { filters: [{ scheme: 'file', pattern: { glob: '**' } }] } },
  },
}

interface About {
  readonly textDocument: TextDocumentIdentifier
  readonly position?: Position
}

/** Answers each request from the analysis. Nothing here knows about YAML. */
export function answerRequests(
  connection: Connection,
  client: ClientCapabilities,
  folders: Folders,
  uris: Uris,
): void {
  const guarded = guardRequests(connection)
  /** Runs a question on the latest text. One about the whole workspace waits for the scan. */
  const asking = <Params extends About, T>(
    answer: (project: LiveProject, at: Location, params: Params) => T | Promise<T>,
    isWhole = false,
  ): Handler<Params, T | null> =>
    guarded(async (params: Params, token) => {
      const file = uris.toRealPath(params.textDocument.uri)
      if (file === undefined) return null
      const at = toLocation(file, params.position ?? { line: 0, character: 0 })
      const project = await folders.settled(file, isWhole)
      return token.isCancellationRequested ? null : ((await answer(project, at, params)) ?? null)
    })
  const warn = (message: string): void =>
    void connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message,
    })

  connection.onDefinition(
    asking(async (project, at) => {
      const found = findDefinition(await project.view(at.path), at)
      const places = found?.to.map((span) => ({ uri: uris.toUri(span.path), range: toRange(span) }))
      if (!found || !client.textDocument?.definition?.linkSupport) return places
      return places?.map(({ uri, range }) => ({
        originSelectionRange: toRange(found.from),
        targetUri: uri,
        targetRange: range,
        targetSelectionRange: range,
      }))
    }),
  )
  connection.onDocumentLinks(
    asking(async (project, { path }) =>
      listLinks(await project.view(path), path).map(({ to, ...span }) => {
        const { line, column } = to.start
        return {
          range: toRange(span),
          target: uris.toUri(to.path) + (line + column > 2 ? `#L${line},${column}` : ''),
        }
      }),
    ),
  )
  connection.onReferences(
    asking(
      async (project, at, { context }) =>
        findReferences(await project.view(at.path), at, context.includeDeclaration).map((span) => ({
          uri: uris.toUri(span.path),
          range: toRange(span),
        })),
      true,
    ),
  )
  connection.onPrepareRename(
    asking((project, at) => {
      const found = findRenamable(project, at)
      return found && { range: toRange(found), placeholder: found.name }
    }),
  )
  connection.onRenameRequest(
    asking(
      async (project, at, { newName }) =>
        toWorkspaceEdit(await renameAnchor(project, at, newName), uris),
      true,
    ),
  )
  connection.onHover(
    asking(async (project, at) => {
      const found = describeHover(await project.view(at.path), at)
      if (!found) return undefined
      // A client that names no format is from before there were any, when all took Markdown.
      const contents: MarkupContent =
        (client.textDocument?.hover?.contentFormat?.includes('markdown') ?? true)
          ? { kind: 'markdown', value: found.markdown }
          : { kind: 'plaintext', value: toPlainText(found.markdown) }
      return { range: toRange(found.span), contents }
    }),
  )
  connection.onCompletion(
    asking(async (project, at) => {
      const { span, choices } = await complete(project, at)
      return choices.map((choice) => toCompletionItem(choice, span))
    }),
  )
  connection.onCodeAction(
    asking(async (project, { path }, params) => [
      ...listQuickFixes(project, path, params.range, uris),
      ...(await offerExtraction(
        project,
        toLocation(path, params.range.start),
        params,
        client,
        uris,
      )),
    ]),
  )
  const resolveExtraction = asking((project, at) => planExtraction(project, at, uris), true)
  connection.onCodeActionResolve(async (action, token) => {
    // The data is what `offerExtraction` put there.
    const about = action.data as About | undefined
    const edit = about && (await resolveExtraction(about, token))
    return edit ? { ...action, edit } : action
  })
  connection.onRequest(
    'yref/preview',
    asking((project, { path }, { entry }: About & { entry?: string }) =>
      renderPreview(project, path, entry),
    ),
  )
  connection.onRequest(
    'yref/tags',
    asking(async (project, { path }) => {
      // An editor has one list of tags for all of its folders.
      const entries = folders.all.flatMap(({ loads }) => loads.map(({ target }) => target))
      const all = [await project.chooseTarget(path), ...entries].map(({ options }) => options)
      const tags = [...new Set(all)].flatMap((options) => createLoader(options).tags)
      return [...new Map(tags.map((tag) => [JSON.stringify(tag), tag])).values()]
    }),
  )

  connection.workspace.onWillRenameFiles(
    guarded(async ({ files }: RenameFilesParams) => {
      const moves = files.flatMap(({ oldUri, newUri }) => {
        const [from, to] = [uris.toOwnPath(oldUri), uris.toOwnPath(newUri)]
        return from === undefined || to === undefined ? [] : { from, to }
      })
      const edits: Edit[] = []
      try {
        for (const project of new Set(moves.map(({ from }) => folders.of(from)))) {
          const own = moves.filter(({ from }) => folders.of(from) === project)
          await Promise.all(own.map(({ from }) => folders.settled(from, true)))
          const plan = await editsForMove(project, own)
          edits.push(...plan.edits)
          for (const { code, message, location } of plan.warnings)
            if (
              code === 'would-change' ||
              code === 'renamed' ||
              (code === 'not-checked' && location)
            )
              warn(`${location ? `${formatLocation(location)}: ` : ''}${message}`)
        }
      } catch (error) {
        if (!(error instanceof YrefError)) throw error
        // An editor moves the file whatever the answer is.
        warn(`yref has not changed any reference: ${error.message}`)
        return null
      }
      return edits.length > 0 ? toWorkspaceEdit(edits, uris) : null
    }),
  )
}
