import { parseSelectorPath, YrefError, type SelectorPath } from '@yref/core'

/** One `${…}` of a template. */
export type Placeholder = {
  readonly written: string
  readonly name: string
  readonly fallback: string | undefined
} & ({ readonly kind: 'variable' | 'env' } | { readonly kind: 'self'; readonly path: SelectorPath })

/** `$$`, or a placeholder, whose name may have quoted parts; or else a `${` that starts none. */
const SYNTAX = /\$\$|\$\{((?:"[^"]*"|'[^']*'|[^"'{}])*?)(?::-([^{}]*))?\}|\$\{/g
const LITERAL = 'for a literal "${", write "$${"'

/** Cuts a text into its literal parts and its placeholders. */
export function parseTemplate(text: string): (string | Placeholder)[] {
  const parts: (string | Placeholder)[] = []
  let end = 0
  for (const { 0: whole, 1: name, 2: fallback, index } of text.matchAll(SYNTAX)) {
    parts.push(
      text.slice(end, index),
      whole === '$$' ? '$' : parsePlaceholder(whole, name, fallback),
    )
    end = index + whole.length
  }
  return [...parts, text.slice(end)].filter((part) => part !== '')
}

function parsePlaceholder(
  written: string,
  inside: string | undefined,
  fallback: string | undefined,
): Placeholder {
  const refuse = (message: string, help = LITERAL): YrefError =>
    new YrefError('bad-placeholder', message, { help })
  if (inside === undefined) throw refuse('a "${" is not closed, or has another "{" in it')

  const [, kind, name = ''] = /^(?:(env|self):)?(.*)$/s.exec(inside) ?? []
  if (kind === 'self' && name !== '') {
    // Other tools read `.url` as a neighbour of this key.
    if (name.startsWith('.'))
      throw refuse(
        `the path in ${written} starts with a dot`,
        'a path always starts at the top of the entry: write it out from there, with no dot before it',
      )
    try {
      return { kind, written, name, fallback, path: parseSelectorPath(name) }
    } catch (error) {
      throw error instanceof YrefError ? refuse(error.message, error.help) : error
    }
  }
  if (/^[\p{L}\p{N}_.-]+$/u.test(name))
    return { kind: kind === 'env' ? kind : 'variable', written, name, fallback }
  throw refuse(
    `cannot read the placeholder \${${inside.slice(0, 100)}}`,
    `write \${name}, \${env:NAME} or \${self:a.b}, with :-text for a default; ${LITERAL}`,
  )
}
