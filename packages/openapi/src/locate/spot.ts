import type { Node, Source } from '@yref/core'
import { findString } from '../nodes.js'

/** The keys under which an `$id` is a user's own data. */
const DATA_KEYS = new Set(['example', 'examples', 'default', 'const', 'enum'])

/** A node of a document, with the way down to it. */
export class Spot {
  readonly node: Node
  /** The file whose document it lies in. A tag may have brought the node from another. */
  readonly file: Source
  readonly parent: Spot | undefined
  /** The last segment of its pointer. */
  readonly segment: string
  /** Its own `$id`, if that names a schema. */
  readonly id: string | undefined
  /** What a `#…` here starts from: the nearest schema with an `$id`, or else the top of the document. */
  readonly resource: Spot
  /** Whether an `$id` or an `$anchor` counts here. */
  readonly hasIds: boolean
  #identity: string | undefined

  constructor(node: Node, file: Source, hasIds: boolean, parent?: Spot, segment = '') {
    this.node = node
    this.file = file
    this.parent = parent
    this.segment = segment
    this.hasIds = hasIds
    const id = hasIds ? findString(node, '$id')?.text : undefined
    // In draft 7, `$id: "#name"` is an anchor.
    this.id = id?.startsWith('#') ? undefined : id
    this.resource = parent && !this.id ? parent.resource : this
  }

  /** The spot of a child. */
  enter(segment: string, child: Node): Spot {
    const isData = DATA_KEYS.has(segment) && this.segment !== 'properties'
    return new Spot(child, this.file, this.hasIds && !isData, this, segment)
  }

  /** The segments of its JSON Pointer. */
  get pointer(): string[] {
    return this.parent ? [...this.parent.pointer, this.segment] : []
  }

  /** What it could be named for: the folders along a path to its file, that file's name, and its pointer. */
  listNames(path = this.file.path): string[] {
    const segments = path.replace(/(?<=[^./\\])\.[^./\\]+$/, '').split(/[/\\]/)
    return [...segments.filter((segment) => segment !== '..'), ...this.pointer]
  }

  /** A text that is the same for two spots only if they are one place. */
  get identity(): string {
    const { parent, segment, file } = this
    return (this.#identity ??= parent
      ? `${parent.identity}\0${segment.length}:${segment}`
      : file.path)
  }
}
