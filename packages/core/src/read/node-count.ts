import { libraries } from '#platform'
import { limitError, type AllLimits } from '../run/limits.js'
import type { Source } from '../source/source.js'

const OPENERS = ['"', "'", '*', '[', '{']

/**
 * Refuses a file of far too many nodes before a parser spends a kilobyte on each. The builder
 * keeps the exact count; this only has to be cheap, and never to refuse a file within the limit.
 */
export function checkNodeCount(source: Source, limits: AllLimits): void {
  const { text } = source
  if (text.length <= limits.fileNodes || mostNodes(text) <= limits.fileNodes) return

  // Each tally counts every node at most once: by its own token, or by the indicator before it.
  let [tokens, indicators, commas, offset] = [0, 0, 0, 0]
  let isScalar = false
  const yaml = libraries.yaml()
  const { SCALAR, DOCUMENT, FLOW_END } = yaml.CST
  for (const lexeme of new yaml.Lexer().lex(text)) {
    if (isScalar || OPENERS.includes(lexeme.charAt(0))) tokens++
    else if (lexeme === ':') indicators += 2
    else if (lexeme === '-' || lexeme === '---') indicators++
    else if (lexeme === ',' || lexeme === '?') commas += lexeme === ',' ? 1 : 0.5
    if (Math.max(tokens, indicators, commas) > limits.fileNodes) {
      throw limitError('fileNodes', limits, { source, offset: Math.min(offset, text.length) })
    }
    isScalar = lexeme === SCALAR
    // These three are the lexer's own marks, and not in the text.
    if (!isScalar && lexeme !== DOCUMENT && lexeme !== FLOW_END) offset += lexeme.length
  }
}

/**
 * An upper bound on a text's nodes: every node but the first follows an indicator, which makes one
 * item or one pair.
 */
function mostNodes(text: string): number {
  let count = 1
  for (const indicator of [':', '?', ',', '[', '{', '- ', '-\n', '-\t']) {
    const weight = indicator[0] === '-' ? 1 : 2
    for (let at = text.indexOf(indicator); at >= 0; at = text.indexOf(indicator, at + 1))
      count += weight
  }
  return count
}
