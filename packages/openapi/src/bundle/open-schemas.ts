import type { Node } from '@yref/core'
import type { Spot } from '../locate/spot.js'
import { isAbsoluteUri } from '../locate/uri.js'
import type { Part } from '../survey/parts.js'

/**
 * The schemas with an `$id` beneath which some reference must change. Under an `$id`, a pointer starts
 * from that schema and not from the bundle's top, so these lose it. Any other goes into the bundle as it is.
 */
export function findOpenSchemas(references: readonly Part[], inlines: boolean): Set<Node> {
  const open = new Set<Node>()
  for (const { spot, link, reference } of references) {
    const text = reference?.text ?? ''
    const isInner =
      typeof link === 'object' && link.start === spot.resource && link.passed.length === 0
    const mayStay =
      typeof link === 'object'
        ? isInner && text.startsWith('#') && !inlines
        : !link || isAbsoluteUri(text)
    let schema: Spot | undefined = mayStay ? undefined : spot.resource
    for (; schema?.id; schema = schema.parent?.resource) open.add(schema.node)
  }
  return open
}
