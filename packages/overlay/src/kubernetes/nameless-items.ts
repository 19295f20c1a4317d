// In an object that it patches, Kustomize empties each list that merges if an item lacks its name,
// whether or not the patch has that list.
import type { Node, YrefError } from '@yref/core'
import type { RuleWalk } from '../rules/rule-walk.js'
import { isListDirective } from './directives.js'

/** Adds a fault for each such item in an object or a patch. */
export function refuseNamelessItems(node: Node, walk: RuleWalk, faults: YrefError[]): void {
  if (node.kind === 'mapping') {
    for (const { key, value } of node.entries)
      if (key.kind === 'scalar') refuseNamelessItems(value, walk.enter(key.text), faults)
  }
  const identity = walk.rule.items?.identity
  if (node.kind !== 'sequence' || !identity) return
  for (const item of node.items) {
    if (isListDirective(item)) continue
    identity.name(item, faults)
    refuseNamelessItems(item, walk.enter(), faults)
  }
}
