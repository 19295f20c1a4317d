import { libraries } from '#platform'

/**
 * `yaml`'s lexer lets a comment or an empty line lower the indentation that the next value must
 * keep, so that a plain scalar swallows the entries after it. This puts the indentation back.
 */
export function* lex(text: string): Generator<string> {
  const lexer = new (libraries.yaml().Lexer)()
  let indentNext = 0
  let hasToken = false
  for (const lexeme of lexer.lex(text)) {
    if (lexeme === '\n') {
      // The field is private, and there is no other way to reach it.
      if (hasToken) indentNext = Number(lexer['indentNext'])
      else lexer['indentNext'] = indentNext
      hasToken = false
    } else hasToken ||= !/^[ \t#]/.test(lexeme)
    yield lexeme
  }
}

/** Reads a double-quoted scalar again if it has empty lines after a `\`: `yaml` loses one of them. */
export function unquote(written: string): string | undefined {
  if (!/\\\n[ \t]*\n/.test(written)) return undefined
  const source = written.replace(/\\\n[ \t\n]*|\\./gs, (escape) =>
    escape[1] === '\n' ? `${'\\n'.repeat(escape.split('\n').length - 2)}\\\n` : escape,
  )
  return libraries
    .yaml()
    .CST.resolveAsScalar({ type: 'double-quoted-scalar', source, offset: 0, indent: 0 }).value
}

/** In brackets, `yaml` refuses a comment in column 0 after a plain scalar, which is valid. */
export function isFalseFault(text: string, offset: number, message: string): boolean {
  return message.startsWith('Comments must be separated') && text[offset - 1] === '\n'
}
