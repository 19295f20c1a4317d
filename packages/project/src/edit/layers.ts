// Finds the layers that a value is merged from, for an edit that overrides it.
import {
  findNode,
  findWritten,
  type Node,
  type Report,
  type Source,
  type SourceMapping,
  type SourceNode,
  type SourceTagged,
  type Use,
} from '@yref/core'
import type { Site } from './site.js'
import { isSamePlace } from './places.js'

/** A mapping that is written as a layer, or a file with no document that could hold one. */
export interface Layer {
  readonly source: Source
  readonly mapping?: SourceMapping
  /** How many steps of the site's path lead to where it is merged. */
  readonly depth: number
  /** `rules` may merge a list that has no marker, and a `patch` has its own words for removal. */
  readonly kind: 'plain' | 'rules' | 'patch'
}

/** The layers of the merges on a site's path, the strongest first. */
export function listLayers({ uses }: Report, { root, path }: Site): Layer[] {
  const layers: Layer[] = []
  for (let depth = 0; depth <= path.length; depth++) {
    const node = findNode(root, path.slice(0, depth))
    for (const use of uses.toReversed()) {
      if (
        !node ||
        use.kind !== 'value' ||
        use.by?.kind !== 'tagged' ||
        !isSamePlace(use.node, node)
      )
        continue
      const { tag, content } = use.by
      if (tag === '!deep-merge')
        layers.push(
          ...expand(readArgument(use.by, 'layers'), uses)
            .reverse()
            .map((each): Layer => ({
              ...each,
              depth,
              kind: content.kind === 'mapping' ? 'rules' : 'plain',
            })),
        )
      const object =
        tag === '!strategic-merge' ? findNode(root, path.slice(0, depth + 1)) : undefined
      for (const each of object ? expand(readArgument(use.by, 'patches'), uses).reverse() : [])
        if (object && each.mapping && isPatchFor(each.mapping, object))
          layers.push({ ...each, depth: depth + 1, kind: 'patch' })
    }
  }
  return layers
}

/** The value that a written mapping has under a key. */
export function findWrittenValue(
  node: SourceNode | undefined,
  name: string,
): SourceNode | undefined {
  if (node?.kind !== 'mapping') return undefined
  return node.entries.findLast(({ key }) => key.kind === 'scalar' && key.text === name)?.value
}

function readArgument({ content }: SourceTagged, name: string): SourceNode | undefined {
  return content.kind === 'mapping' ? findWrittenValue(content, name) : content
}

/** The written mappings that a merge's argument stands for, the weakest first. */
function expand(
  node: SourceNode | undefined,
  uses: readonly Use[],
): Pick<Layer, 'source' | 'mapping'>[] {
  if (!node || node.kind === 'scalar') return []
  if (node.kind === 'mapping') return [{ source: node.source, mapping: node }]
  if (node.kind === 'sequence') return node.items.flatMap((item) => expand(item, uses))
  if (node.kind === 'tagged' && node.tag === '!deep-merge')
    return expand(readArgument(node, 'layers'), uses)
  const fromValue = (value: Node): Pick<Layer, 'source' | 'mapping'>[] => {
    if (value.kind === 'sequence') return value.items.flatMap(fromValue)
    const mapping = findWritten(value).find((each) => each.node.kind === 'mapping')?.node
    return value.kind === 'mapping' && mapping?.kind === 'mapping'
      ? [{ source: mapping.source, mapping }]
      : []
  }
  return uses.flatMap((use) => {
    if (use.by !== node) return []
    if (use.kind === 'file' && use.opened?.documents.length === 0) return { source: use.opened }
    return use.kind === 'value' ? fromValue(use.node) : []
  })
}

function isPatchFor(patch: SourceMapping, object: Node): boolean {
  return [['kind'], ['metadata', 'name']].every((path) => {
    const [own, wanted] = [
      path.reduce<SourceNode | undefined>(findWrittenValue, patch),
      findNode(object, path),
    ]
    return own?.kind === 'scalar' && wanted?.kind === 'scalar' && own.text === wanted.text
  })
}
