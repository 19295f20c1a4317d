import { parseSelectorPath, YrefError, type SelectorPath } from '@yref/core'

/** One `${…}` of a template. */
export interface Placeholder {
  readonly kind: 'variable' | 'env' | 'self'
  readonly written: string
  readonly name: string
  readonly fallback: string | undefined
  /** The name as a path, from the document or from a variable. It is empty if the name is none. */
  readonly path: SelectorPath
}

/** What a template has around its placeholders, in place of `${` and `}`. */
export interface Marks {
  readonly open: string
  readonly close: string
}

/** `$$`, GitHub's `${{ … }}`, or a placeholder, whose name may have quoted parts; or else a `${` that starts none. */
const SYNTAX = /\$\$|(\$\{\{.*?\}\})|\$\{((?:"[^"]*"|'[^']*'|[^"'{}])*?)(?::-([^{}]*))?\}|\$\{/gs
const LITERAL = 'for a literal "${", write "$${"'
const OTHER_MARKS = 'if the text needs these characters, choose others for open and close'
const PLAIN_NAME = /^[\p{L}\p{N}_.-]+$/u
const INDEXED_NAME = /^[\p{L}\p{N}_.-]+\[.*\][\p{L}\p{N}_.-]*$/u

/** Cuts a text into its literal parts and its placeholders. */
export function parseTemplate(text: string): (string | Placeholder)[] {
  const parts: (string | Placeholder)[] = []
  let end = 0
  for (const { 0: whole, 1: foreign, 2: name, 3: fallback, index } of text.matchAll(SYNTAX)) {
    parts.push(text.slice(end, index))
    end = index + whole.length
    if (name !== undefined) parts.push(parsePlaceholder(whole, name, fallback))
    else if (foreign || whole === '$$') parts.push(foreign ?? '$')
    else throw refuse('a "${" is not closed, or has another "{" in it', LITERAL)
  }
  return [...parts, text.slice(end)].filter((part) => part !== '')
}

/** The same for a text with marks of its own, in which `$` is an ordinary character. */
export function parseMarkedTemplate(text: string, marks: Marks): (string | Placeholder)[] {
  const { open, close } = marks
  const parts: (string | Placeholder)[] = []
  let end = 0
  for (let start; (start = text.indexOf(open, end)) >= 0;) {
    const stop = text.indexOf(close, start + open.length)
    if (stop < 0) throw refuse(`a "${open}" is not closed`, OTHER_MARKS)
    const [name = '', ...rest] = text
      .slice(start + open.length, stop)
      .trim()
      .split(':-')
    parts.push(text.slice(end, start))
    end = stop + close.length
    const fallback = rest.length > 0 ? rest.join(':-') : undefined
    parts.push(parsePlaceholder(text.slice(start, end), name, fallback, marks))
  }
  return [...parts, text.slice(end)].filter((part) => part !== '')
}

function parsePlaceholder(
  written: string,
  inside: string,
  fallback: string | undefined,
  marks?: Marks,
): Placeholder {
  const [, kind, name = ''] = /^(?:(env|self):)?(.*)$/s.exec(inside) ?? []
  if (kind === 'self' && name !== '') {
    // Other tools read `.url` as a neighbour of this key.
    if (name.startsWith('.'))
      throw refuse(
        `the path in ${written} starts with a dot`,
        'a path always starts at the top of the entry: write it out from there, with no dot before it',
      )
    return { kind, written, name, fallback, path: parsePath(name) }
  }
  if (PLAIN_NAME.test(name)) {
    const path = name.includes('.') ? name.split('.') : []
    return { kind: kind === 'env' ? kind : 'variable', written, name, fallback, path }
  }
  if (!kind && INDEXED_NAME.test(name))
    return { kind: 'variable', written, name, fallback, path: parsePath(name) }
  const { open, close } = marks ?? { open: '${', close: '}' }
  const [plain, env, self] = ['name', 'env:NAME', 'self:a.b'].map((form) => open + form + close)
  throw refuse(
    `cannot read the placeholder ${open}${inside.slice(0, 100)}${close}`,
    `write ${plain}, ${env} or ${self}, with :-text for a default; ${marks ? OTHER_MARKS : LITERAL}`,
  )
}

function parsePath(name: string): SelectorPath {
  try {
    return parseSelectorPath(name)
  } catch (error) {
    throw error instanceof YrefError ? refuse(error.message, error.help ?? LITERAL) : error
  }
}

function refuse(message: string, help: string): YrefError {
  return new YrefError('bad-placeholder', message, { help })
}
