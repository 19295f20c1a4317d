import {
  describeNode,
  findNode,
  formatDataPath,
  identifyValue,
  spellField,
  YrefError,
  type DataPath,
  type Node,
} from '@yref/core'
import { getWrittenNode, type Draft } from '../layers/draft.js'
import { holdsPending } from '../pending.js'
import type { Identity } from './rule.js'

/** Items that are equal are the same one, and the first stays. */
export const BY_VALUE: Identity = {
  label: '',
  onMatch: 'keep',
  name(item) {
    const at = getWrittenNode(item)
    return isKnown(at) ? { id: identifyValue(at), at } : undefined
  },
}

/** Items with the same text in some fields merge. A field that has a default may be left out. */
export function byFields(
  paths: readonly DataPath[],
  defaults: readonly (string | undefined)[] = [],
): Identity {
  const label = paths.map(formatDataPath).join(', ')
  return {
    label,
    fields: paths,
    onMatch: 'merge',
    name(item, faults) {
      const texts = paths.map((path, index) => {
        const field = findInDraft(item, path)
        return spellField(field) ?? (field && holdsPending(field) ? undefined : defaults[index])
      })
      const lacking = paths[texts.indexOf(undefined)]
      if (lacking) return void faults.push(lacksKey(item, label, lacking))
      return {
        id: texts.length === 1 ? texts[0] : JSON.stringify(texts),
        at: findInDraft(item, paths[0] ?? []) ?? getWrittenNode(item),
      }
    },
  }
}

/** What `!merge-by` goes by: the value under one key, with its type. That may be a collection. */
export function byKey(key: string): Identity {
  return {
    label: key,
    onMatch: 'merge',
    name(item, faults) {
      const at = findInDraft(item, [key])
      if (at && isKnown(at)) return { id: identifyValue(at), at }
      return void faults.push(lacksKey(item, key, [key]))
    },
  }
}

/** The node at a path of a value that may be in the middle of a merge. */
export function findInDraft(draft: Draft | undefined, path: DataPath): Node | undefined {
  let found = draft
  for (const step of path) found = found && findChild(found, step)
  return found && getWrittenNode(found)
}

function findChild(draft: Draft, step: DataPath[number]): Draft | undefined {
  if (draft.kind === 'open mapping') return draft.pairs.get(step)?.draft
  if (draft.kind === 'open list') return draft.items.filter(Boolean)[Number(step)]
  const value = draft.kind === 'mapping' && typeof step === 'string' ? draft.get(step) : undefined
  return value ?? findNode(draft, [step])
}

function isKnown(node: Node): boolean {
  return !(node.kind === 'tagged' && node.isMarker) && !holdsPending(node)
}

function lacksKey(item: Draft, label: string, path: DataPath): YrefError {
  const [node, value] = [getWrittenNode(item), findInDraft(item, path)]
  const key = path.length === 1 ? String(path[0]) : formatDataPath(path)
  const fault = value
    ? `the "${key}" of this item is ${describeNode(value)}`
    : node.kind === 'mapping'
      ? `this item has no "${key}"`
      : `this item is ${describeNode(node)}`
  return new YrefError('bad-merge', `cannot merge by "${label}": ${fault}`, {
    at: value ?? node,
    help: 'every item, of the layer and beneath it, needs the key',
  })
}
