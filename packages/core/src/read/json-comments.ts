import { YrefError } from '../errors/error.js'
import type { Source } from '../source/source.js'

const JSON_NAME = /\.jsonc?$/i
const STRING = String.raw`"(?:[^"\\]|\\[^])*"|(?<![^\s,[{])(?:'[^']*'|#.*)`
const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`
/** A JSON literal may touch a comment. Any other word is passed whole, as `http://a` and `dir/*.yaml` are. */
const WORD = String.raw`(?:true|false|null|-?\d[\d.eE+-]*)(?=/[/*])|[^\s,:[\]{}"][^\s,[\]{}"]*`
/** After any comments: a bracket, a JSON scalar that is no key, or the end. */
const STARTS_AS_JSON = /^(?:\s|#.*(?!.))*(?:[[{]|(?:"(?:[^"\\]|\\.)*"|[\w.+-]+)\s*(?:#|$)|$)/
const TOKENS = new RegExp(`${STRING}|(${COMMENT})|${WORD}`, 'g')

/**
 * Rewrites the comments of a `.json` or `.jsonc` file as what YAML passes over, so that no offset
 * moves: `//` becomes ` #`, and a block comment becomes spaces. Trailing commas are valid YAML already.
 */
export function maskJsonComments(source: Source): string {
  const { path, text } = source
  if (!JSON_NAME.test(path) || !/\/[/*]/.test(text)) return text
  let unclosed: number | undefined
  const masked = text.replace(
    TOKENS,
    (token: string, comment: string | undefined, offset: number) => {
      if (comment === undefined) return token
      if (comment.startsWith('//')) return ` #${comment.slice(2)}`
      if (comment.length < 4 || !comment.endsWith('*/')) unclosed = offset
      return comment.replace(/[^\n]/g, ' ')
    },
  )
  // Such a file may also hold YAML in block style, in which `/*` is text.
  if (!STARTS_AS_JSON.test(masked)) return text
  if (unclosed === undefined) return masked
  throw new YrefError('syntax', 'a comment is not closed', {
    at: { source, offset: unclosed },
    help: 'end it with */',
  })
}
