import type { Location } from '@yref/core'
import {
  CompletionItemKind,
  DiagnosticSeverity,
  type CompletionItem,
  type Diagnostic,
  type Position,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver'
import type { Choice } from '../analysis/completion.js'
import type { Fault } from '../analysis/faults.js'
import type { Edit, Point, Span } from '../analysis/places.js'
import type { Uris } from './uris.js'

const KINDS: Record<Choice['kind'], CompletionItemKind> = {
  tag: CompletionItemKind.Function,
  argument: CompletionItemKind.Property,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  anchor: CompletionItemKind.Reference,
  name: CompletionItemKind.Variable,
}

/** The protocol counts from 0, and yref from 1. */
export function toLocation(path: string, { line, character }: Position): Location {
  return { path, line: line + 1, column: character + 1 }
}

/** A span as the protocol has it. */
export function toRange({ start, end }: Pick<Span, 'start' | 'end'>): Range {
  const position = ({ line, column }: Point): Position => ({
    line: line - 1,
    character: column - 1,
  })
  return { start: position(start), end: position(end) }
}

/** A fault, with its chain as related locations. */
export function toLspDiagnostic(fault: Fault, uris: Uris): Diagnostic {
  const { severity, code, message, help, chain } = fault.diagnostic
  return {
    range: toRange(fault),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: 'yref',
    message: help ? `${message}\n${help}` : message,
    relatedInformation: chain.map(({ location, label }) => ({
      location: {
        uri: uris.toUri(location.path),
        range: toRange({ start: location, end: location }),
      },
      message: `reached from ${label}`,
    })),
  }
}

/** Some edits, by file. */
export function toWorkspaceEdit(edits: readonly Edit[], uris: Uris): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {}
  for (const edit of edits)
    (changes[uris.toUri(edit.path)] ??= []).push({ range: toRange(edit), newText: edit.text })
  return { changes }
}

/** A choice that replaces the word being typed. */
export function toCompletionItem({ text, kind, detail }: Choice, span: Span): CompletionItem {
  const newText = kind === 'argument' ? `${text}: ` : text
  return { label: text, kind: KINDS[kind], detail, textEdit: { range: toRange(span), newText } }
}
