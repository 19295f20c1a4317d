import { childAt, type MergeEditing, type Node } from '@yref/core'
import { findWrittenValue } from '../nodes.js'
import { isCompose } from '../rules/compose/table.js'
import { readRules } from '../rules/read-rules.js'
import type { Pattern } from '../rules/rule.js'
import { RuleWalk } from '../rules/rule-walk.js'
import { COMPOSE_WORDING } from './compose-wording.js'
import { OWN_WORDING } from './own-wording.js'
import { proposeFrom } from './wording.js'

/** How the layers of a `!deep-merge` are edited. Under Compose's rules they are Compose's files. */
export const DEEP_MERGE_EDITING: MergeEditing = {
  findLayers: (argument) =>
    argument.kind === 'mapping' ? findWrittenValue(argument, 'layers') : argument,
  propose(change) {
    const patterns = readPatterns(change.argument)
    const top = { change, depth: 0, node: change.merged, walk: RuleWalk.from(patterns) }
    return proposeFrom(top, isCompose(patterns) ? COMPOSE_WORDING : OWN_WORDING)
  },
  nameTool: (argument) => (isCompose(readPatterns(argument)) ? 'Compose' : undefined),
  markers: {
    replace: '!override',
    remove: '!remove',
    append: '!append',
    mergeItems: { tag: '!merge-by', by: 'key', items: 'items' },
  },
}

function readPatterns(argument: Node): readonly Pattern[] {
  return readRules(childAt(argument, 'rules'))
}
