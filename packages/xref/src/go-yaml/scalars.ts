import type { ScalarNode } from '@yref/core'
import { blockString, canBeBare, inlineString, isWord } from './strings.js'
import { decodeBase64, isDate, isFloat } from './typing.js'

const BASE64_LINE = 70

/** Spells a scalar from its value. A block's lines go to `column`, which is `step` past the parent. */
export function scalarText(node: ScalarNode, column: number, step: number): string {
  const { value } = node
  if (typeof value === 'number') return numberText(value, node)
  if (typeof value !== 'string') return String(value)
  if (node.tag === '!!binary') return `!!binary ${binaryText(value, column, step)}`
  if (isWord(value)) return value
  // go-yaml would add a time and a zone that nobody wrote.
  if (isDate(node)) return value
  return blockString(value, column, step) ?? inlineString(value)
}

/** Spells the scalar under a kept tag. Its meaning is another tool's, so a bare one stays as it is. */
export function keptText({ text, style }: ScalarNode, column: number, step: number): string {
  if (style === 'plain' && canBeBare(text)) return text
  return blockString(text, column, step) ?? inlineString(text)
}

/** Go gives a float an exponent, of two digits or more, from a million up and below 0.0001. */
function numberText(value: number, node: ScalarNode): string {
  if (Number.isNaN(value)) return '.nan'
  if (!Number.isFinite(value)) return value > 0 ? '.inf' : '-.inf'
  if (value === 0) return Object.is(value, -0) ? '-0' : '0'
  const size = Math.abs(value)
  if ((size >= 1e-4 && size < 1e6) || (Number.isInteger(value) && !isFloat(node)))
    return String(value)
  return value.toExponential().replace(/(?<=e[-+])\d$/, '0$&')
}

/** Only bytes that are not UTF-8 still have their tag. */
function binaryText(written: string, column: number, step: number): string {
  const base64 = btoa(decodeBase64(written))
  if (base64.length < BASE64_LINE) return base64
  const lines = base64.replace(new RegExp(`.{1,${BASE64_LINE}}`, 'g'), '$&\n')
  return blockString(lines, column, step) ?? base64
}
