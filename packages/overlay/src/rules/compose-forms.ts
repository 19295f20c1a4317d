// Compose lets many fields be written in two forms. Where two layers differ in that, one is rewritten.
// What is made stands where its text is written, so that `explain` still leads there.
import { isSecret, toNode, type Context, type Node, type Result, type ScalarNode } from '@yref/core'
import {
  getWrittenNode,
  ListDraft,
  listDraftItems,
  listDraftPairs,
  type Draft,
} from '../layers/draft.js'
import { isNull } from '../nodes.js'
import type { Rule } from './rule.js'

type Adapter = NonNullable<Rule['adapt']>
type Pair = readonly [key: Node, value: Node]

/** `KEY=value` lines beside a mapping. The form beneath stays, unless the layer has what no line can say. */
export const asSameForm: Adapter = (under, over, ctx) => {
  const toMapping = (list: Draft): Node | undefined =>
    mapScalars(list, ctx, (item) => {
      const [key = '', ...value] = item.text.split('=')
      return {
        key: place(key, item),
        value: place(value.length > 0 ? value.join('=') : null, item),
      }
    })
  if (over.kind === 'sequence' && listDraftPairs(under)) return [under, toMapping(over) ?? over]
  if (over.kind !== 'mapping' || !listDraftItems(under)) return [under, over]
  const lines = toLines(over)
  return lines ? [under, lines] : [toMapping(under) ?? under, over]
}

/** A host may have several addresses, so two mappings that both name one become lines too. */
export const asHostLists: Adapter = (under, over) => {
  const shares = ([key]: Pair): boolean => over.kind === 'mapping' && over.get(key) !== undefined
  if (over.kind === 'mapping' && listDraftPairs(under)?.some(shares) === false) return [under, over]
  const [old, next] = [toLines(under), toLines(over)]
  return (old || listDraftItems(under)) && (next || over.kind === 'sequence')
    ? [old ?? under, next ?? over]
    : [under, over]
}

/** One text stands for a list of it. */
export const asLists: Adapter = (under, over) => [
  isText(under) && !isNull(over) ? new ListDraft(under, [under]) : under,
  isText(over) && !(under.kind === 'scalar' && isNull(under)) ? toNode([over], over) : over,
]

/** A list of names beside a mapping, in which each name stands for `value`. */
export function asMappings(value: Readonly<Record<string, Result>> | null): Adapter {
  return (under, over, ctx) => {
    const toMapping = (list: Draft): Node | undefined =>
      mapScalars(list, ctx, (key) => ({ key: place(key.text, key), value: toNode(value, key) }))
    if (over.kind === 'mapping') return [toMapping(under) ?? under, over]
    return [under, (listDraftPairs(under) && toMapping(over)) ?? over]
  }
}

/** `build: DIR` beside a mapping. */
export const withContext: Adapter = (under, over, ctx) => {
  const expand = (text: ScalarNode): Node =>
    ctx.mapping([{ key: place('context', text), value: text }], text)
  if (isText(under) && over.kind === 'mapping') return [expand(under), over]
  return [under, isText(over) && listDraftPairs(under) ? expand(over) : over]
}

function isText(draft: Draft): draft is ScalarNode {
  return draft.kind === 'scalar' && draft.value !== null
}

/** A scalar at another's place. One that is made from a secret is left to the engine, which keeps it secret. */
function place(text: string | null, from: Node): Result {
  return isSecret(from) && !from.source.secret ? text : toNode(text, from)
}

function mapScalars(
  list: Draft,
  ctx: Context,
  toPair: (item: ScalarNode) => { key: Result; value: Result },
): Node | undefined {
  const items = listDraftItems(list)
  return items?.every(isText) ? ctx.mapping(items.map(toPair), getWrittenNode(list)) : undefined
}

/** A mapping as `KEY=value` lines, if each of its values can be one. */
function toLines(mapping: Draft): Node | undefined {
  const lines: Node[] = []
  for (const [key, value] of listDraftPairs(mapping) ?? [])
    for (const each of value.kind === 'sequence' ? value.items : [value]) {
      if (key.kind !== 'scalar' || each.kind !== 'scalar' || isSecret(key) || isSecret(each))
        return undefined
      lines.push(toNode(isNull(each) ? key.text : `${key.text}=${String(each.value)}`, each))
    }
  return listDraftPairs(mapping) && toNode(lines, getWrittenNode(mapping))
}
