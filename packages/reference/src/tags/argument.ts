import { describeNode, YrefError, type MappingNode, type Node, type ScalarNode } from '@yref/core'

/** What `!reference` or `!reference-all` points at. */
export interface ReferenceArgument {
  /** A path or a glob. */
  readonly path: string
  readonly anchor: string | undefined
}

/** Reads the argument in either form: `TEXT`, or `{ <name>: TEXT, anchor: NAME }`. */
export function readArgument(
  node: ScalarNode | MappingNode,
  name: 'path' | 'glob',
): ReferenceArgument {
  if (node.kind === 'scalar') return { path: requireText(node, name), anchor: undefined }
  const args = node.args([name], ['anchor'])
  return {
    path: requireText(args[name], name),
    anchor: args.anchor && requireText(args.anchor, 'anchor'),
  }
}

function requireText(node: Node, name: string): string {
  // `path: 2024` names the file "2024", so the text counts and not its type.
  if (node.kind === 'scalar' && node.value !== null) return node.text
  throw new YrefError('bad-argument', `the ${name} must be text, not ${describeNode(node)}`, {
    at: node,
  })
}
