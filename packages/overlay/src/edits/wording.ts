// Works out what a layer could hold to change one value. The way down is the same in every kind of
// layer, and a `Wording` has what differs.
import { childAt, type LayerChange, type LayerEdit, type LayerStep, type Node } from '@yref/core'
import type { RuleWalk } from '../rules/rule-walk.js'

/** One point on the way down to a change. */
export interface Position {
  readonly change: LayerChange
  /** How many steps of the change's path lead here. */
  readonly depth: number
  /** What the merge has here now. */
  readonly node: Node | undefined
  readonly walk: RuleWalk
}

/** How one kind of layer says each thing. Each method gives its proposals from the position on, the plainest first. */
export interface Wording {
  /** Puts a value in the position's place. */
  replace(value: Node): LayerEdit[]
  /** Takes the position's key out of its mapping. */
  readonly removal: LayerEdit
  /** Adds an item to the list at the position. */
  append(item: Node, position: Position): LayerEdit[]
  /** Takes an item out of that list. */
  removeItem(item: Node, position: Position): LayerEdit[]
  /** The ways into an item of that list. */
  reachItem(item: Node, position: Position): LayerStep[][]
  /** What is left to try for the collection at the position, once nothing beneath it has served. */
  fallBack(position: Position): LayerEdit[]
}

/** What a layer could hold, from a position on. */
export function* proposeFrom(position: Position, wording: Wording): Generator<LayerEdit> {
  const { change, depth, node, walk } = position
  const { action, path, value } = change
  const step = path[depth]
  if (step === undefined) {
    if (!value) return yield* [wording.removal]
    if (action === 'set') return yield* wording.replace(value)
    yield* wording.append(value, position)
    return yield* wording.fallBack(position)
  }

  const child = node && childAt(node, step)
  const isItem = node?.kind === 'sequence'
  const below = {
    change,
    depth: depth + 1,
    node: child,
    walk: walk.enter(isItem ? undefined : String(step)),
  }
  const isLast = depth === path.length - 1 && action !== 'append'
  if (!isItem) yield* beneath([{ key: String(step) }], proposeFrom(below, wording))
  else if (child && isLast && action === 'remove') yield* wording.removeItem(child, position)
  else if (child && !isLast)
    for (const steps of wording.reachItem(child, position))
      yield* beneath(steps, proposeFrom(below, wording))
  yield* wording.fallBack(position)
}

/** Some proposals, each with more steps before its own. */
function* beneath(steps: readonly LayerStep[], edits: Iterable<LayerEdit>): Generator<LayerEdit> {
  for (const edit of edits) yield { ...edit, steps: [...steps, ...edit.steps] }
}

/** The proposal to write all of the collection at a position, if that may be copied. */
export function restate({ change, depth }: Position, tag?: string): LayerEdit[] {
  const value = change.restate(depth)
  return value === undefined ? [] : [{ steps: [], tag, value }]
}

/** The pairs by which the rule of a list knows an item, if it merges items by their own keys. */
export function nameByRule(item: Node, { rule }: RuleWalk): Record<string, Node> | undefined {
  const fields = rule.items?.identity?.fields
  if (!fields || fields.some((path) => path.length !== 1)) return undefined
  const pairs = fields.flatMap(([key = '']): [string, Node][] => {
    const value = childAt(item, key)
    return value ? [[String(key), value]] : []
  })
  return Object.fromEntries(pairs)
}
