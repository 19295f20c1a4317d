import { describeSyntax, endOf, findKeySlot, findSlot, spellText, YrefError } from '@yref/core'
import type { Argument } from '@yref/core'
import type { TextEdit } from '../text/splice.js'
import { isBlockScalar } from '../text/house-style.js'
import { identifyPlace } from '../locate/places.js'
import { readQuotes } from '../text/new-value.js'

/** A path that is written in a scalar, an alias or a directive, and what it must become. */
export interface Rewrite extends Pick<Argument, 'holder' | 'index'> {
  readonly name: string
  readonly next: string
}

/** The edits for some rewrites. A path that several tags or entries read must suit them all. */
export function toEdits(rewrites: readonly Rewrite[]): TextEdit[] {
  const byHolder = new Map<string, Map<number, Rewrite>>()
  for (const rewrite of rewrites) {
    const { holder, index, name, next } = rewrite
    const key = identifyPlace(holder)
    const own = byHolder.get(key) ?? new Map<number, Rewrite>()
    const other = own.get(index) ?? rewrite
    if (other.next !== next) {
      const message = `"${name}" is read from two folders, and would have to be both "${other.next}" and "${next}"`
      throw new YrefError('would-change', message, { at: holder })
    }
    byHolder.set(key, own.set(index, rewrite))
  }
  return [...byHolder.values()].flatMap((own) =>
    rewriteHolder([...own.values()].filter(({ name, next }) => name !== next)),
  )
}

/** The edits for the rewrites that lie in one scalar, alias or directive. */
function rewriteHolder(rewrites: readonly Rewrite[]): TextEdit[] {
  const holder = rewrites[0]?.holder
  if (!holder) return []
  const { source } = holder
  if (holder.kind !== 'scalar')
    return rewrites.map(({ index, name, next }) => {
      const offset = holder.offset + index + (holder.kind === 'alias' ? 1 : 0)
      const end = offset + name.length
      const old = /["']/.exec(source.text.charAt(offset - 1))?.[0]
      // A directive has no escapes, so a quote in the path takes the other kind around it.
      const fits = old ? !next.includes(old) : !/\s|^["'#]/.test(next)
      if (fits) return { source, offset, end, text: next }
      const quote = next.includes('"') ? "'" : '"'
      const width = old ? 1 : 0
      return { source, offset: offset - width, end: end + width, text: quote + next + quote }
    })

  const { start } = describeSyntax(holder)
  if (isBlockScalar(holder))
    return rewrites.flatMap(({ name, next }) => {
      const offset = source.text.indexOf(name, source.text.indexOf('\n', start))
      return offset < 0 ? [] : { source, offset, end: offset + name.length, text: next }
    })
  const text = rewrites
    .toSorted((a, b) => b.index - a.index)
    .reduce(
      (all, { index, name, next }) => all.slice(0, index) + next + all.slice(index + name.length),
      holder.text,
    )
  const isInBrackets = (findSlot(holder) ?? findKeySlot(holder))?.isInBrackets
  const spelled = spellText(text, readQuotes(holder) ?? 'plain', { isInBrackets })
  return [{ source, offset: start, end: endOf(holder), text: spelled }]
}
