// Compose lets many fields be written in two forms. Where two layers differ in that, one is rewritten.
// What is made stands where its text is written, so that `explain` still leads there.
import {
  isNode,
  isSecret,
  toNode,
  YrefError,
  type Context,
  type Node,
  type Result,
  type ScalarNode,
} from '@yref/core'
import {
  getWrittenNode,
  ListDraft,
  listDraftItems,
  listDraftPairs,
  toResult,
  type Draft,
} from '../../layers/draft.js'
import { isNull } from '../../nodes.js'
import { hasVariable } from './variables.js'
import type { Adapter } from '../rule.js'

/** The settings that a bare name in a list stands for. */
type Defaults = Readonly<Record<string, string | boolean>> | null

/** One text stands for a list of it. */
export const asLists: Adapter = (under, over) => [
  isText(under) && !isNull(over) ? new ListDraft(under, [under]) : under,
  isText(over) && !(under.kind === 'scalar' && isNull(under)) ? toNode([over], over) : over,
]

/** A list of names beside a mapping, in which each name stands for `defaults`. */
export function asMappings(defaults: Defaults): Adapter {
  return (under, over, ctx) => {
    const isListBeneath = over.kind === 'mapping'
    const list = isListBeneath ? under : over
    const mapping = isListBeneath ? over : under
    if (!isMapping(mapping)) return [under, over]
    const variable = listDraftItems(list)?.find((item) => isText(item) && hasVariable(item.text))
    if (variable) {
      const names = toNames(mapping, defaults, ctx)
      if (!names) throw refuseVariableName(getWrittenNode(variable))
      return isListBeneath ? [under, names] : [names, over]
    }
    const converted = mapScalars(list, ctx, (name) => ({
      key: place(name.text, name),
      value: toNode(defaults, name),
    }))
    if (!converted) return [under, over]
    return isListBeneath ? [converted, over] : [under, converted]
  }
}

/** `build: DIR` beside a mapping. */
export const withContext: Adapter = (under, over, ctx) => {
  const expand = (text: ScalarNode): Node =>
    ctx.mapping([{ key: place('context', text), value: text }], text)
  if (isText(under) && over.kind === 'mapping') return [expand(under), over]
  return [under, isText(over) && isMapping(under) ? expand(over) : over]
}

/** `gpus: all` beneath a list. */
export const withAllGpus: Adapter = (under, over) => [
  isText(under) && over.kind === 'sequence' ? toNode([{ count: under }], under) : under,
  over,
]

/** Whether a value is a scalar other than null. */
export function isText(draft: Draft): draft is ScalarNode {
  return draft.kind === 'scalar' && draft.value !== null
}

/** Whether a value is a mapping, whether or not a layer has reached into it. */
export function isMapping(draft: Draft): boolean {
  return draft.kind === 'mapping' || draft.kind === 'open mapping'
}

/** Whether a mapping has every key of the one beneath it, so that merging the two gives what replacing does. */
export function setsEveryKey(over: Node | undefined, under: Draft): boolean {
  const pairs = listDraftPairs(under) ?? []
  return pairs.every(([key]) => over?.kind === 'mapping' && over.get(key) !== undefined)
}

/** A scalar at another's place. One that is made from a secret is left to the engine, which keeps it secret. */
export function place(text: string | null, from: Node): Result {
  return isSecret(from) && !from.source.secret ? text : toNode(text, from)
}

/** A mapping with a pair for each item of a list, if all are scalars. */
export function mapScalars(
  list: Draft,
  ctx: Context,
  toPair: (item: ScalarNode) => { key: Result; value: Result },
): Node | undefined {
  const items = listDraftItems(list)
  return items?.every(isText) ? ctx.mapping(items.map(toPair), getWrittenNode(list)) : undefined
}

/** The error for an item that must stay in a list, beside a mapping that cannot become one. */
export function refuseVariableName(item: Node): YrefError {
  const message = 'this name has a variable, so it cannot join the mapping of another layer'
  return new YrefError('bad-merge', message, {
    at: item,
    help: 'Compose fills in no variable in a key; write the name out, or use a list in both layers',
  })
}

/** The keys of a mapping as a list, if no value says more than the bare name would. */
function toNames(draft: Draft, defaults: Defaults, ctx: Context): Node | undefined {
  const isDefault = (value: Node): boolean =>
    isNull(value) ||
    listDraftPairs(value)?.every(
      ([name, setting]) =>
        isText(name) && isText(setting) && defaults?.[name.text] === setting.value,
    ) === true
  // An open mapping shows only the strongest value of each key, and all of them count here.
  const mapping = toResult(draft, ctx)
  if (!isNode(mapping) || mapping.kind !== 'mapping') return undefined
  if (!mapping.entries.every(({ value }) => isDefault(value))) return undefined
  const names = mapping.entries.map(({ key }) => key)
  return toNode(names, mapping)
}
