import type { Comment, Source, SourceNode, YrefError } from '@yref/core'
import type { Import } from './directives.js'

/** A node that a name could stand for, with the directives that bring it here, the outermost first. */
export interface Claim {
  readonly node: SourceNode
  readonly through: readonly Comment[]
}

/** An import, and the file that it opened. */
export interface OpenedImport {
  readonly directive: Import
  readonly module: Module
}

/** A file as its importers see it. */
export class Module {
  readonly source: Source
  /** The imports of each namespace. One that is used twice holds the anchors of both files. */
  readonly namespaces = new Map<string, OpenedImport[]>()
  readonly reexports = new Map<string, Claim[]>()
  /** A directive that failed. Names may be missing because of it, and should not be blamed again. */
  fault: YrefError | undefined

  /** The namespace of each import, whether or not it opened. */
  readonly declared: string[] = []

  constructor(source: Source) {
    this.source = source
  }

  /** What this file exports under a name: its own anchor, and those that `#!export` passes on. */
  exported(name: string): Claim[] {
    const node = this.source.anchors.get(name)
    return [...(node ? [{ node, through: [] }] : []), ...(this.reexports.get(name) ?? [])]
  }

  /** The fault that may be why a namespace lacks a name. One whose imports all opened has none. */
  findFault(namespace: string): YrefError | undefined {
    const links = this.namespaces.get(namespace) ?? []
    const isWhole =
      links.length > 0 && links.length === this.declared.filter((each) => each === namespace).length
    return isWhole ? links.find(({ module }) => module.fault)?.module.fault : this.fault
  }

  /** Every name that this file exports. */
  names(): string[] {
    return [...this.source.anchors.keys(), ...this.reexports.keys()]
  }

  /** The different nodes that `namespace.anchor` stands for in this file. */
  imported(qualified: string): Claim[] {
    const [namespace, anchor] = split(qualified)
    const claims = (this.namespaces.get(namespace) ?? []).flatMap(({ directive, module }) =>
      module
        .exported(anchor)
        .map(({ node, through }) => ({ node, through: [directive.comment, ...through] })),
    )
    // Both sides of a diamond offer the same node, which is no conflict.
    return claims.filter(
      ({ node }, index) => claims.findIndex((other) => other.node === node) === index,
    )
  }
}

/** Splits `namespace.anchor` at its first dot. A bare name has no namespace. */
export function split(qualified: string): [namespace: string, anchor: string] {
  const dot = qualified.indexOf('.')
  return [qualified.slice(0, Math.max(dot, 0)), qualified.slice(dot + 1)]
}
