import type { ErrorCode } from 'yaml'
import { amendError, YrefError } from '../errors/error.js'
import { LENIENT, shorten, USE_LENIENT } from '../errors/wording.js'
import type { Source } from '../source/source.js'
import { explainMisplacedLine } from './misplaced-line.js'

/** A fault as `yaml` reports it. */
export interface SyntaxFault {
  readonly offset: number
  readonly message: string
  readonly code?: ErrorCode
}

const UNCLOSED = /^Missing closing (.)quote|^Flow (\w+) in block collection/
const CONFLICT_MARKER = /^(?:<{7}|>{7})(?: |$)|^={7}$/m
// eslint-disable-next-line no-control-regex -- these are the characters that YAML forbids
const CONTROL = /[\0-\x08\x0b-\x1f]/

function refuse(source: Source, offset: number, message: string, help?: string): YrefError {
  const at = { source, offset: Math.max(0, Math.min(offset, source.text.length)) }
  return new YrefError('syntax', message, { at, help })
}

function conflict(source: Source, offset: number): YrefError {
  const help = 'finish the merge: keep one side, and remove the marker lines'
  return refuse(source, offset, 'the file has a merge-conflict marker', help)
}

/** Refuses the damage that a parser could take for text. */
export function checkForDamage(source: Source): void {
  const { text } = source
  const control = CONTROL.exec(text)
  if (control) {
    const hex = control[0].charCodeAt(0).toString(16).padStart(2, '0').toUpperCase()
    const help = `remove it, or write it as "\\x${hex}" between double quotes`
    throw refuse(
      source,
      control.index,
      `YAML does not allow the control character U+00${hex}`,
      help,
    )
  }
  if (!text.includes('<<<<<<<')) return
  const opening = text.search(/^<{7}(?: |$)/m)
  if (opening >= 0 && /^>{7}(?: |$)/m.test(text.slice(opening))) throw conflict(source, opening)
}

/** Words a syntax error, and names `lenient` if that would get past it. */
export function syntaxError(source: Source, fault: SyntaxFault, isForgivable: boolean): YrefError {
  const error = explainCause(source, fault)
  if (!isForgivable) return error
  const way = `${USE_LENIENT} to read it as PyYAML and go-yaml do`
  return amendError(error, {
    help: error.help ? `${error.help}; or ${way}` : way,
    options: LENIENT,
  })
}

/** Whether a fault is a quote or a bracket that seems never to be closed. */
export function isUnclosed({ message }: SyntaxFault): boolean {
  return UNCLOSED.test(message)
}

/** Names the cause, where `yaml` names only a symptom. */
function explainCause(source: Source, { offset, message, code }: SyntaxFault): YrefError {
  const { text } = source
  // Such a line may be valid text elsewhere in the file, so it is blamed only close to the fault.
  const from = source.lineAt(Math.max(0, source.lineAt(offset).start - 1)).start
  const nearby = text.slice(from, source.lineAt(source.lineAt(offset).end + 1).end)
  const marker = nearby.search(CONFLICT_MARKER)
  if (marker >= 0) return conflict(source, from + marker)
  const fence = nearby.search(/^```/m)
  if (fence >= 0)
    return refuse(
      source,
      from + fence,
      'the file has a Markdown code fence',
      'remove the ``` lines',
    )

  offset = Math.min(offset, text.length - 1)
  const line = source.lineAt(offset)
  const oddSpace = text.slice(line.start, line.end).search(/(?<=^|[ :-])[^\P{Zs} ]/u)
  if (oddSpace >= 0) {
    const message = 'a no-break or other special space stands where YAML needs an ordinary one'
    return refuse(
      source,
      line.start + oddSpace,
      message,
      'type the space again; it often comes with pasted text',
    )
  }
  // A fault is often noticed at the end of the line before the one that causes it.
  const lines =
    /^\s*$/.test(text.slice(offset, line.end)) || /^Implicit key/.test(message)
      ? [line, source.lineAt(line.end + 1)]
      : [line]
  for (const { start, end } of lines) {
    const indent = /^ *\t/.exec(text.slice(start, end))
    if (!indent || (code !== 'TAB_AS_INDENT' && /^\s*[[{]/.test(text))) continue
    const at = start + indent[0].length - 1
    return refuse(source, at, 'a tab is used as indentation', 'YAML indents with spaces only')
  }

  const unclosed = UNCLOSED.exec(message)
  if (unclosed) {
    const what = unclosed[1]
      ? 'quoted string'
      : `flow ${unclosed[2] === 'map' ? 'mapping' : 'list'}`
    return refuse(
      source,
      offset,
      `a ${what} is not closed, or is continued without indentation`,
      'close it, or indent its later lines further than its key',
    )
  }
  const cause = explainMisplacedLine(source, offset, message)
  if (cause) return refuse(source, cause.offset, cause.message, cause.help)
  return refuse(
    source,
    offset,
    shorten(
      message
        .replace(/implicit (?:map |block mapping )?/i, '')
        .replace(/^[A-Z](?![A-Z])/, (c) => c.toLowerCase()),
    ),
    HELP[code ?? 'IMPOSSIBLE'],
  )
}

const HELP: Partial<Record<ErrorCode, string>> = {
  BLOCK_AS_IMPLICIT_KEY:
    'check the indentation here and on the next line, and quote a value that holds ": "',
  BAD_SCALAR_START: 'quote the value',
  BAD_DQ_ESCAPE: 'write a backslash as "\\\\", or use single quotes',
  ALIAS_PROPS: 'quote a glob that starts with "*"; pass an alias inside a mapping or a list',
}
