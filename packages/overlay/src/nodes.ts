import {
  childAt,
  describeNode,
  formatLocation,
  isSecretKey,
  locate,
  selectItem,
  YrefError,
  type Entry,
  type Node,
  type Place,
  type SelectorPath,
  type SourceNode,
  type TaggedNode,
} from '@yref/core'

/** A marker of one of the given tags. A tag of that name which is kept for another tool is none. */
export function isMarker(node: Node, ...tags: string[]): node is TaggedNode & { isMarker: true } {
  return node.kind === 'tagged' && node.isMarker === true && tags.includes(node.tag)
}

/** Whether a node is `null`, written or left out. */
export function isNull(node: Node): boolean {
  return node.kind === 'scalar' && node.value === null
}

/** Whether a value is that of `key:`, and not a `null` that is spelled out. */
export function isLeftOut(node: Node): boolean {
  return node.kind === 'scalar' && node.value === null && node.text === ''
}

/** Whether a pair's key is a name. */
export function hasKey({ key }: Entry, name: string): boolean {
  return key.kind === 'scalar' && key.text === name
}

/** An argument that must be text. `file: 2024` names the file "2024", whatever its type. */
export function requireText(node: Node, name: string): string {
  if (node.kind === 'scalar' && node.value !== null) return node.text
  const help = isMarker(node, '!format')
    ? '${self:…} is known only once every file has been read'
    : undefined
  throw new YrefError('bad-argument', `the ${name} must be text, not ${describeNode(node)}`, {
    at: node,
    help,
  })
}

/** The value that a written mapping has under a key. */
export function findWrittenValue(
  node: SourceNode | undefined,
  name: string,
): SourceNode | undefined {
  if (node?.kind !== 'mapping') return undefined
  return node.entries.findLast(({ key }) => key.kind === 'scalar' && key.text === name)?.value
}

/** A place, for a message. */
export function formatPlace(place: Place): string {
  return formatLocation(locate(place))
}

/** The keys of a mapping that can be named in a path, but for secret ones. Any other node has none. */
export function listKeyNames(node: Node | undefined): string[] {
  if (node?.kind !== 'mapping') return []
  return node.entries.flatMap(({ key }) =>
    key.kind === 'scalar' && !isSecretKey(key) ? key.text : [],
  )
}

/** The node one step down a path. A selector that does not match exactly one item is an error. */
export function followStep(
  parent: Node,
  step: SelectorPath[number],
  isFirst: boolean,
): Node | undefined {
  if (typeof step !== 'object') return childAt(parent, step)
  // At the start of a path, a selector may also name the document itself.
  const items = parent.kind === 'sequence' ? parent.items : isFirst ? [parent] : []
  return items[selectItem(items, step)]
}
