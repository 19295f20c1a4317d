import { describeSyntax, endOf, type SourceSequence } from '@yref/core'
import { addInBrackets, addLines } from './add-key.js'
import { wrap } from './nesting.js'
import { listSpellings, type NewValue } from './new-value.js'
import type { TextEdit } from './splice.js'
import { chooseStyle } from './written.js'

/** The ways to write a new last item into a list, the best first. It takes the quotes of the one before it. */
export function proposeNewItems(
  list: SourceSequence,
  isInBrackets: boolean,
  value: NewValue,
): TextEdit[][] {
  const last = list.items.at(-1)
  const own = chooseStyle(last ?? list)
  const style =
    (own === 'single' || own === 'double') && (isInBrackets || !value.wrappers?.length)
      ? own
      : 'plain'
  if (isInBrackets || describeSyntax(list).style === 'brackets')
    return listSpellings(value, style, true).map(({ head }) =>
      addInBrackets(list, last && { first: last, end: endOf(last) }, head),
    )
  return listSpellings(value, style, false).map((spelling) => [
    addLines(
      list,
      wrap(spelling, { items: [] }, style, false).body ?? [],
      spelling.body !== undefined,
    ),
  ])
}
