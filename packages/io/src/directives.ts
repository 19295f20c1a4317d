import { YrefError, type Comment } from '@yref/core'

/** `#!import PATH as NAMESPACE`. */
export interface Import {
  readonly kind: 'import'
  readonly comment: Comment
  readonly path: string
  readonly namespace: string
}

/** `#!export NAMESPACE.ANCHOR, …`. */
export interface Export {
  readonly kind: 'export'
  readonly comment: Comment
  readonly names: readonly string[]
}

/** The names that an alias can spell. A namespace also has no dot, since the first one ends it. */
const NAME = /^[^\s,[\]{}]+$/
const USAGE = { import: '#!import PATH as NAME', export: '#!export NAME.ANCHOR, NAME.ANCHOR' }

/** Whether a comment is a directive: in column 0, with the keyword as a whole word. */
export function isDirective({ indent, text }: Comment): boolean {
  return indent === 0 && /^#!(?:import|export)(?:[ \t]|$)/.test(text)
}

/** Reads a directive. A malformed one is an error. */
export function parseDirective(comment: Comment): Import | Export {
  const kind = comment.text.startsWith('#!import') ? 'import' : 'export'
  const body = comment.text.slice(`#!${kind}`.length).trim()
  const refuse = (fault: string): never => {
    throw new YrefError('bad-directive', `this #!${kind} ${fault}`, {
      at: comment,
      help: `write ${USAGE[kind]}`,
    })
  }

  if (kind === 'export') {
    const names = withoutComment(body)
      .split(',')
      .map((name) => name.trim())
    if (names.includes('')) refuse('lacks a name')
    if (!names.every((name) => NAME.test(name))) refuse('must have commas between its names')
    return { kind, comment, names }
  }

  // Quotes protect a " #" or an " as " in the path.
  const quoted = /^(?:"[^"]*"|'[^']*')(?=[ \t])/.exec(body)?.[0] ?? ''
  const words = withoutComment(body.slice(quoted.length)).split(/(?<=[ \t])as(?=[ \t])/)
  const namespace = words.pop()?.trim() ?? ''
  const bare = words.join('as').trim()
  if (words.length === 0)
    refuse(body === '' || body.startsWith('as ') ? 'lacks a path' : 'lacks "as NAME"')
  if (quoted && bare) refuse('has text after its quoted path')
  if (!NAME.test(namespace) || namespace.includes('.'))
    refuse('needs one word without a dot after "as"')
  return { kind, comment, namespace, path: quoted ? quoted.slice(1, -1) : bare }
}

function withoutComment(text: string): string {
  const comment = text.search(/[ \t]#/)
  return comment < 0 ? text : text.slice(0, comment)
}
