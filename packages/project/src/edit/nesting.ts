import { spellText, type ScalarStyle } from '@yref/core'
import type { Spelling } from './spelling.js'

/** One level of text around a value. */
export type Wrapper =
  /** A mapping with the value under a key, after some pairs that are spelled already. */
  | { readonly key: string; readonly pairs?: readonly string[] }
  /** A list with the value among some items that are spelled already. By default it comes last. */
  | { readonly items: readonly string[]; readonly index?: number }
  | { readonly tag: string }

/** Puts one level around a spelling. */
export function wrap(
  { head, body }: Spelling,
  wrapper: Wrapper,
  style: ScalarStyle,
  isInBrackets: boolean,
): Spelling {
  // A tag needs a space before a bracket or a comma.
  if ('tag' in wrapper)
    return { head: head || isInBrackets ? `${wrapper.tag} ${head}` : wrapper.tag, body }
  const below = (body ?? []).map((line) => line && `  ${line}`)
  if ('key' in wrapper) {
    const pairs = [
      ...(wrapper.pairs ?? []),
      `${spellText(wrapper.key, style, { isInBrackets })}:${head && ' '}${head}`,
    ]
    return isInBrackets
      ? { head: `{${pairs.join(', ')}}` }
      : { head: '', body: [...pairs, ...below] }
  }
  const { items, index = items.length } = wrapper
  if (isInBrackets) return { head: `[${items.toSpliced(index, 0, head).join(', ')}]` }
  const own = head === '' && body ? [`- ${body[0]}`, ...below.slice(1)] : [`- ${head}`, ...below]
  return { head: '', body: items.map((item) => `- ${item}`).toSpliced(index, 0, ...own) }
}
