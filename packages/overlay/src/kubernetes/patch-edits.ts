import {
  childAt,
  findNode,
  type LayerEdit,
  type MergeEditing,
  type Node,
  type Result,
  type SourceNode,
} from '@yref/core'
import { nameByRule, proposeFrom, restate, type Position, type Wording } from '../edits/wording.js'
import { findWrittenValue } from '../nodes.js'
import { readRules } from '../rules/read-rules.js'
import { RuleWalk } from '../rules/rule-walk.js'
import { listMergePatterns, nameObject } from './objects.js'

/** How the patches of a `!strategic-merge` are edited. */
export const PATCH_EDITING: MergeEditing = {
  findLayers: (argument) => findWrittenValue(argument, 'patches'),
  propose(change) {
    const { action, path, merged, layer, argument } = change
    const object = findNode(merged, path.slice(0, 1))
    const name = object && nameObject(object)
    if (!name || !isPatchFor(layer, object)) return []
    if (path.length === 1 && action === 'remove')
      return [{ steps: [{ key: '$patch' }], value: 'delete' }]
    const patterns = [...listMergePatterns(name), ...readRules(childAt(argument, 'rules'), true)]
    const top = { change, depth: 1, node: object, walk: RuleWalk.from(patterns) }
    return proposeFrom(top, PATCH_WORDING)
  },
  nameTool: () => 'Kustomize',
}

/** What a patch says with `null` and `$patch`. A list that has no merge key can only be replaced. */
const PATCH_WORDING: Wording = {
  replace: (value) => [{ steps: [], value }, ...replaceMapping(value)],
  removal: { steps: [], value: null },
  append: (value, { walk }) => (walk.rule.items ? [{ steps: [{}], value }] : []),
  removeItem(item, { walk }) {
    const pairs = nameByRule(item, walk)
    return pairs ? [{ steps: [{ pairs }], value: { ...pairs, $patch: 'delete' } }] : []
  },
  reachItem(item, { walk }) {
    const pairs = nameByRule(item, walk)
    return pairs ? [[{ pairs }]] : []
  },
  fallBack(position) {
    if (position.node?.kind !== 'sequence') return []
    return position.walk.rule.items ? mergeIntoItem(position) : restate(position)
  },
}

function replaceMapping(value: Node): LayerEdit[] {
  if (value.kind !== 'mapping') return []
  const pairs = value.entries.map((entry): [Result, Result] => [entry.key, entry.value])
  return [{ steps: [], value: new Map([['$patch', 'replace'], ...pairs]) }]
}

/** A whole item can be set if merging it into the old one leaves nothing else of that. */
function mergeIntoItem({ change: { action, path, value }, depth, walk }: Position): LayerEdit[] {
  const pairs = value && nameByRule(value, walk)
  return pairs && action === 'set' && path.length === depth + 1
    ? [{ steps: [{ pairs }], value }]
    : []
}

function isPatchFor(patch: SourceNode | undefined, object: Node): boolean {
  return [['kind'], ['metadata', 'name']].every((path) => {
    const own = path.reduce(findWrittenValue, patch)
    const wanted = findNode(object, path)
    return own?.kind === 'scalar' && wanted?.kind === 'scalar' && own.text === wanted.text
  })
}
