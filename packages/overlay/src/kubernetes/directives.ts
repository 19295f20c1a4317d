// A strategic-merge patch says with `null` and `$patch` what a layer says with markers.
import {
  toNode,
  YrefError,
  type Context,
  type MappingNode,
  type Node,
  type SequenceNode,
} from '@yref/core'
import { makeMarker } from '../layers/markers.js'
import { isNull } from '../nodes.js'
import type { RuleWalk } from '../rules/rule-walk.js'

const DIRECTIVES = ['delete', 'replace', 'merge'] as const
const UNSUPPORTED = /^\$(?:retainKeys$|setElementOrder\/|deleteFromPrimitiveList\/)/

/** The `$patch` of a mapping, if it has one. */
export function readDirective(node: Node): (typeof DIRECTIVES)[number] | undefined {
  const at = node.kind === 'mapping' ? node.get('$patch') : undefined
  const directive = DIRECTIVES.find((each) => at?.kind === 'scalar' && at.value === each)
  if (!at || directive) return directive
  throw new YrefError('bad-merge', '$patch must be delete, replace or merge', { at })
}

/** A part of a patch, with markers in place of its directives. One that has none is given back as it is. */
export function toMarkers(node: Node, walk: RuleWalk, ctx: Context, isItem = false): Node {
  if (node.kind === 'sequence') return walk.rule.items ? translateList(node, walk, ctx) : node
  if (node.kind !== 'mapping') return node
  const directive = readDirective(node)
  if (directive === 'delete') return makeMarker('!remove', isItem ? node : '', ctx)
  const mapping = translateMapping(node, walk, ctx)
  return directive === 'replace' ? makeMarker('!override', mapping, ctx) : mapping
}

function translateMapping(node: MappingNode, walk: RuleWalk, ctx: Context): Node {
  const entries = node.entries.flatMap((entry) => {
    const { key, value } = entry
    const name = key.kind === 'scalar' ? key.text : undefined
    if (name === '$patch') return []
    if (name !== undefined && UNSUPPORTED.test(name))
      throw new YrefError('bad-merge', `${name} is not supported`, {
        at: key,
        help: 'use null, $patch: delete or $patch: replace',
      })
    const next = isNull(value)
      ? makeMarker('!remove', '', ctx)
      : toMarkers(value, walk.enter(name), ctx)
    return next === value ? entry : { key, value: next }
  })
  return isSame(entries, node.entries) ? node : ctx.mapping(entries, node)
}

/** Whether an item is only a `$patch`, which speaks of its whole list. */
export function isListDirective(item: Node): boolean {
  return item.kind === 'mapping' && item.entries.length === 1 && readDirective(item) !== undefined
}

function translateList(node: SequenceNode, walk: RuleWalk, ctx: Context): Node {
  const whole = node.items.find(isListDirective)
  const directive = whole && readDirective(whole)
  if (directive === 'delete') return makeMarker('!remove', '', ctx)
  const items = node.items
    .filter((item) => item !== whole)
    .map((item) => toMarkers(item, walk.enter(), ctx, true))
  if (directive === 'replace') return makeMarker('!override', items, ctx)
  return isSame(items, node.items) ? node : toNode(items, node)
}

function isSame<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((each, index) => each === b[index])
}
