// Fields such as `environment` and `extra_hosts` are mappings, or lists of `KEY=value` lines.
import { isSecret, toNode, YrefError, type Context, type Entry, type Node } from '@yref/core'
import {
  getWrittenNode,
  listDraftItems,
  listDraftPairs,
  openMapping,
  type Draft,
} from '../../layers/draft.js'
import { identifyKey } from '../../layers/keys.js'
import { isMarker, isNull } from '../../nodes.js'
import { isMapping, isText, mapScalars, place, refuseVariableName } from './forms.js'
import { spellAsCompose } from './scalars.js'
import { cutOutsideVariables, escapeDollars, hasVariable, unescapeDollars } from './variables.js'
import type { Adapter } from '../rule.js'

/** The mappings that are made of two layers. Compose holds each of them as a list. */
const mergedMappings = new WeakSet<Draft>()

/** The `KEY` of a `KEY=value` line. */
export function nameLine(line: string): string {
  return cutOutsideVariables(line, '=')[0] ?? ''
}

/** Lines beside a mapping. The form beneath stays, unless it cannot say what the layer has. */
export const asSameForm: Adapter = (under, over, ctx) => {
  if (over.kind === 'sequence' && isMapping(under)) {
    const variable = findVariableName(over)
    if (!variable) return [under, toMapping(over, ctx) ?? over]
    const lines = toLines(under)
    if (!lines) throw refuseVariableName(variable)
    return [lines, over]
  }
  if (over.kind !== 'mapping' || !listDraftItems(under)) return [under, over]
  const lines = toLines(over)
  if (lines) return [under, lines]
  const variable = findVariableName(under)
  if (variable) throw refuseVariableName(variable)
  return [toMapping(under, ctx) ?? under, over]
}

/** A host may have several addresses, so two mappings that both name one become lines too. */
export const asHostLists: Adapter = (under, over) => {
  const shared = over.kind === 'mapping' ? findAddedAddress(under, over.entries) : undefined
  if (over.kind === 'mapping' && isMapping(under) && !shared) return [under, over]
  const old = listDraftItems(under) ? under : toLines(under)
  const next = over.kind === 'sequence' ? over : toLines(over)
  if (old && next) return [old, next]
  if (!shared) return [under, over]
  throw new YrefError('bad-merge', 'cannot add this address to those that its host has already', {
    at: shared.value,
    help: 'write "extra_hosts: !override" with all hosts, or lists of HOST=ADDRESS in both layers',
  })
}

/** Compose's `!reset` and `!override` find a key only in a mapping that one file wrote, and never in a list. */
export function withKeyMarkers(adapt: Adapter): Adapter {
  return (under, over, ctx) => {
    const isList = under.kind === 'sequence' || under.kind === 'open list'
    const effective = isList || mergedMappings.has(under) ? dropKeyMarkers(under, over, ctx) : over
    const [below, above] = adapt(under, effective, ctx)
    const opened = openMapping(below)
    if (opened) mergedMappings.add(opened)
    return [opened ?? below, above]
  }
}

/** A mapping without the markers that Compose passes over. A `!reset` that was meant to match gets a warning. */
function dropKeyMarkers(under: Draft, over: Node, ctx: Context): Node {
  if (over.kind !== 'mapping') return over
  if (!over.entries.some(({ value }) => isMarker(value, '!reset', '!override'))) return over
  const names = listNames(under)
  const entries = over.entries.flatMap((entry) => {
    const { key, value } = entry
    if (isMarker(value, '!override')) return { key, value: value.content }
    if (!isMarker(value, '!reset')) return entry
    if (isText(key) && names.has(key.text))
      ctx.warn('nothing-to-remove', 'Compose keeps this key, since it holds the field as a list', {
        at: value,
        help: 'write !override before the whole field, and list what is to stay',
      })
    return []
  })
  return ctx.mapping(entries, over)
}

function listNames(draft: Draft): Set<string> {
  const names = listDraftPairs(draft)?.map(([key]) => key) ?? listDraftItems(draft) ?? []
  return new Set(names.filter(isText).map(({ text }) => nameLine(text)))
}

/** The first pair of a layer that gives a further address to a host of the mapping beneath. */
function findAddedAddress(under: Draft, entries: readonly Entry[]): Entry | undefined {
  const isKnown = (host: Node): boolean =>
    under.kind === 'open mapping'
      ? under.pairs.has(identifyKey(host))
      : under.kind === 'mapping' && under.get(host) !== undefined
  return entries.find(({ key, value }) => value.kind !== 'tagged' && isKnown(key))
}

function findVariableName(list: Draft): Node | undefined {
  const lines = listDraftItems(list)?.filter(isText)
  return lines?.find(({ text }) => hasVariable(nameLine(text)))
}

/** Lines as a mapping. Their names must have no variable. */
function toMapping(list: Draft, ctx: Context): Node | undefined {
  return mapScalars(list, ctx, (line) => {
    const name = nameLine(line.text)
    const value = name === line.text ? null : line.text.slice(name.length + 1)
    return { key: place(unescapeDollars(name), line), value: place(value, line) }
  })
}

/** A mapping as lines, if each of its values can be one. */
function toLines(mapping: Draft): Node | undefined {
  const pairs = listDraftPairs(mapping)
  if (!pairs) return undefined
  const lines: Node[] = []
  for (const [key, value] of pairs)
    for (const each of value.kind === 'sequence' ? value.items : [value]) {
      const line = spellLine(key, each)
      if (line === undefined) return undefined
      lines.push(toNode(line, each))
    }
  return toNode(lines, getWrittenNode(mapping))
}

function spellLine(key: Node, value: Node): string | undefined {
  if (key.kind !== 'scalar' || value.kind !== 'scalar') return undefined
  if (isSecret(key) || isSecret(value)) return undefined
  const name = escapeDollars(key.text)
  if (isNull(value)) return name
  const text = spellAsCompose(value)
  return text === undefined ? undefined : `${name}=${text}`
}
