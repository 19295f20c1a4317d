import type { Node } from '@yref/core'
import { findString, listMembers } from '../nodes.js'
import type { Spot } from './spot.js'
import { resolveUri } from './uri.js'

/** The schemas that have an `$id` or an `$anchor`, in the documents that have been opened. */
export class SchemaNames {
  /** By their whole URIs. */
  readonly ids = new Map<string, Spot>()
  /** By the node of the resource that they lie in. */
  readonly #anchors = new Map<Node, Map<string, Spot>>()

  /** Notes those of one document. A subtree that aliases share is searched once. */
  add(spot: Spot, seen = new Set<Node>()): void {
    const { node, id, resource, hasIds } = spot
    if (!hasIds || seen.has(node)) return
    seen.add(node)
    const uri = id && findBase(spot)
    if (uri && !this.ids.has(uri)) this.ids.set(uri, spot)
    const name =
      (findString(node, '$anchor') ?? findString(node, '$dynamicAnchor'))?.text ??
      findString(node, '$id')?.text.match(/^#(.+)/)?.[1]
    if (name !== undefined)
      this.#anchors.set(resource.node, this.listAnchors(resource).set(name, spot))
    for (const [segment, child] of listMembers(node))
      if (child.kind !== 'scalar') this.add(spot.enter(segment, child), seen)
  }

  /** The anchors of one resource. */
  listAnchors(resource: Spot): Map<string, Spot> {
    return this.#anchors.get(resource.node) ?? new Map<string, Spot>()
  }
}

/** The URI that JSON Schema resolves a reference at a spot against. */
export function findBase({ resource: { id, parent, file } }: Spot): string | undefined {
  const path = file.path.split(/[/\\]/).filter(Boolean).map(encodeURIComponent).join('/')
  const outer = parent ? findBase(parent) : `file:///${path}`
  return id === undefined ? outer : resolveUri(id, outer)
}
