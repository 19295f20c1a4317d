import type { Node, Place } from '@yref/core'

/** A text that is the same for one place of one file, whichever load has read it. */
export function identifyPlace({ source, offset }: Place): string {
  return `${offset}:${source.path}`
}

/** Whether two nodes of one load are written at one place. A block starts with its first key, so the kind counts too. */
export function isSamePlace(a: Node, b: Node): boolean {
  return a.kind === b.kind && a.offset === b.offset && a.source === b.source
}
