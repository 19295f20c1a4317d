import type { Source, SourceNode } from '@yref/core'

/** Lists all that can be seen of a source, a line for each node, anchor and comment. */
export function outline({ documents, comments }: Source): string[] {
  const lines: string[] = []
  const numbers = new Map<SourceNode | undefined, number>()
  const links: [name: string, target: SourceNode | undefined][] = []

  function visit(node: SourceNode): void {
    numbers.set(node, lines.length)
    const head = `${node.kind} at ${node.offset}`
    if (node.kind === 'alias') {
      lines.push(`${head} *${node.name}`)
      links.push([`*${node.name}`, targetOf(node)])
    } else if (node.kind === 'scalar') {
      const value = `${typeof node.value} ${String(node.value)}`
      lines.push(`${head} ${node.tag} ${node.style} ${JSON.stringify([node.text, value])}`)
    } else {
      const children = childrenOf(node)
      lines.push(`${head} ${node.tag} of ${children.length}`)
      children.forEach(visit)
    }
  }

  for (const { root, anchors } of documents) {
    lines.push('document')
    visit(root)
    links.push(...anchors)
  }
  for (const [name, target] of links) lines.push(`${name} is node ${numbers.get(target)}`)
  for (const { offset, indent, text } of comments) lines.push(`${offset} ${indent} ${text}`)
  return lines
}

function childrenOf(node: SourceNode): readonly SourceNode[] {
  if (node.kind === 'mapping') return node.entries.flatMap(({ key, value }) => [key, value])
  if (node.kind === 'tagged') return [node.content]
  return node.kind === 'sequence' ? node.items : []
}

/** An alias's link to its anchor is not in the published types. */
function targetOf(alias: SourceNode & { anchor?: { node?: SourceNode } }): SourceNode | undefined {
  return alias.anchor?.node
}
