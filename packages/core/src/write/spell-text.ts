import type { ScalarStyle } from '../source/source.js'
import { blockScalar, doubleQuoted, inlineScalar } from './yaml-scalar.js'

/** What ends a plain scalar inside brackets, for one reader or another. */
const NOT_IN_BRACKETS = /[,[\]{}:?]|^-$/

/**
 * Spells text as a scalar that YAML 1.1 and 1.2 both read as that text: in the given style if that
 * can hold it, and otherwise in double quotes. The lines of a block scalar follow its header, and
 * are for the caller to indent.
 */
export function spellText(text: string, style: ScalarStyle, { isInBrackets = false } = {}): string {
  const isBlock = style === 'literal' || style === 'folded'
  if (isInBrackets && (isBlock || (style === 'plain' && NOT_IN_BRACKETS.test(text))))
    return doubleQuoted(text)
  // A scalar with no style is written bare only where that is safe.
  const scalar = { text, value: text, style: style === 'plain' ? undefined : style }
  return (isBlock ? blockScalar(scalar, '\n', undefined) : undefined) ?? inlineScalar(scalar, false)
}
