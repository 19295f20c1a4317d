import type { LayerEdit, Node } from '@yref/core'
import { PAIRS } from '../rules/compose/table.js'
import { restate, type Position, type Wording } from './wording.js'

/** What an override says so that Compose reads it too. It has `!reset` and `!override`, and no way into an item. */
export const COMPOSE_WORDING: Wording = {
  replace: (value) => [
    { steps: [], value },
    { steps: [], tag: '!override', value },
  ],
  removal: { steps: [], tag: '!reset', value: null },
  append: (value, { walk }) => (walk.rule.items ? [{ steps: [{}], value }] : []),
  removeItem: () => [],
  reachItem: () => [],
  fallBack(position) {
    const { node, walk } = position
    if (node?.kind !== 'sequence' && !walk.rule.adapt) return []
    return [
      ...proposeOneEntry(position),
      ...(walk.rule.items ? [] : restate(position)),
      ...restate(position, '!override'),
    ]
  },
}

/** An item replaces the one of the same name, and a `KEY=value` may be written in the form that the layer has. */
function proposeOneEntry({ change, depth, node, walk }: Position): LayerEdit[] {
  const { action, path, value } = change
  const isOwnEntry = path.length === (action === 'append' ? depth : depth + 1)
  if (!value || !isOwnEntry || !walk.rule.items) return []
  const hasPairs = walk.rule === PAIRS && value.kind === 'scalar'
  if (node?.kind === 'mapping')
    return hasPairs ? [{ steps: [{}], value: joinPair(String(path[depth]), value) }] : []
  return [{ steps: [{}], value }, ...(hasPairs ? [splitPair(value.text)] : [])]
}

function joinPair(key: string, value: Node & { kind: 'scalar' }): string {
  return value.value === null ? key : `${key}=${value.text}`
}

function splitPair(line: string): LayerEdit {
  const [key = '', ...rest] = line.split('=')
  return { steps: [{ key }], value: rest.length > 0 ? rest.join('=') : null }
}
