import { listChildren, type Plugin, type Source, type SourceNode } from '@yref/core'

/**
 * Lets an alias reach the anchors of the earlier pieces of one stream. It holds the last definition
 * of each name and what that refers to, so a stream without anchors leaves nothing behind.
 */
export function earlierAnchors(): Plugin {
  const latest = new Map<string, SourceNode>()
  /** What each piece's aliases meant when it was read, since a name may be defined again. */
  const seenBy = new WeakMap<Source, Map<string, SourceNode | undefined>>()
  return {
    name: 'xref-decoder',
    file(source) {
      if (source.path !== '<text>' || seenBy.has(source)) return
      const names = latest.size > 0 ? listAliases(source) : []
      seenBy.set(source, new Map(names.map((name) => [name, latest.get(name)])))
      for (const [name, node] of source.anchors) latest.set(name, node)
    },
    *alias(name, ctx) {
      const node = seenBy.get(ctx.source)?.get(name)
      return node && (yield* ctx.resolve(node))
    },
  }
}

function listAliases({ documents }: Source): string[] {
  const names: string[] = []
  const waiting = documents.map(({ root }) => root)
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (node.kind === 'alias') names.push(node.name)
    else for (const child of listChildren(node)) waiting.push(child)
  }
  return names
}
