import { libraries } from '#platform'
import { makeLenient } from './leniency.js'

/**
 * `yaml`'s lexer lets a comment or an empty line lower the indentation that the next value must
 * keep, so that a plain scalar swallows the entries after it. This puts the indentation back.
 */
export function* lex(text: string, lenient: boolean): Generator<string> {
  const lexer = new (libraries.yaml().Lexer)()
  if (lenient) makeLenient(lexer)
  let indentNext = 0
  let hasToken = false
  for (const lexeme of lexer.lex(text)) {
    if (lexeme === '\n' && lexer['flowLevel'] === 0) {
      // The field is private, and there is no other way to reach it.
      if (hasToken) indentNext = Number(lexer['indentNext'])
      else lexer['indentNext'] = indentNext
      hasToken = false
    } else hasToken ||= !/^[ \t#]/.test(lexeme)
    yield lexeme
  }
}

/**
 * Reads a double-quoted scalar again if it has empty lines after a `\`, of which `yaml` loses one,
 * or go-yaml's `\'`, which only a lenient load gets this far with.
 */
export function unquote(written: string): string | undefined {
  if (!/\\\n[ \t]*\n|\\'/.test(written)) return undefined
  const source = written.replace(/\\\n[ \t\n]*|\\./gs, (escape) =>
    escape[1] === '\n'
      ? `${'\\n'.repeat(escape.split('\n').length - 2)}\\\n`
      : escape.replace("\\'", "'"),
  )
  return libraries
    .yaml()
    .CST.resolveAsScalar({ type: 'double-quoted-scalar', source, offset: 0, indent: 0 }).value
}

/** In brackets, `yaml` refuses a comment in column 0 after a plain scalar, which is valid. */
export function isFalseFault(text: string, offset: number, message: string): boolean {
  return message.startsWith('Comments must be separated') && text[offset - 1] === '\n'
}
