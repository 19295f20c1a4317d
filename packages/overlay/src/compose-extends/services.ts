// Reads the services of a layer before it is merged.
import { childAt, type MappingNode, type Node, type TaggedNode } from '@yref/core'
import { isMarker, isNull } from '../nodes.js'
import { isText } from '../rules/compose/forms.js'
import { REPLACE, type Rule } from '../rules/rule.js'
import type { RuleWalk } from '../rules/rule-walk.js'

/** A service, as one layer writes it. */
export interface Service {
  readonly name: string
  readonly key: Node
  /** What stands under the key, with any marker. */
  readonly value: Node
  /** Its fields. A service that is reset or null has none. */
  readonly fields: MappingNode | undefined
  /** The value of its `extends`. */
  readonly extension: Node | undefined
  /** The name that it extends, unless that is in another file. */
  readonly baseName: string | undefined
}

/** The services of one layer, by name. */
export type Services = ReadonlyMap<string, Service>

/** Reads the services of a layer. */
export function readServices(layer: Node): Services {
  const services = new Map<string, Service>()
  for (const { key, value } of readMapping(childAt(layer, 'services'))?.entries ?? []) {
    if (key.kind !== 'scalar') continue
    const fields = readMapping(value)
    const extension = readExtension(fields)
    const baseName = readBaseName(extension)
    services.set(key.text, { name: key.text, key, value, fields, extension, baseName })
  }
  return services
}

/** A mapping, also if it stands under an `!override`. */
export function readMapping(node: Node | undefined): MappingNode | undefined {
  const content = node && withoutOverride(node)
  return content?.kind === 'mapping' ? content : undefined
}

/** The first marker at or beneath a node that takes away what a merge without it would keep. */
export function findRemoval(node: Node, walk: RuleWalk): TaggedNode | undefined {
  if (isMarker(node, '!reset', '!override', '!remove'))
    return node.tag === '!override' && replacesAnyway(node.content, walk.rule) ? undefined : node
  if (node.kind !== 'mapping') return undefined
  for (const { key, value } of node.entries) {
    const marker = findRemoval(value, walk.enter(isText(key) ? key.text : undefined))
    if (marker) return marker
  }
  return undefined
}

/** A scalar replaces what lies beneath it, unless it is the short form of a list or a mapping. */
function replacesAnyway(value: Node, rule: Rule): boolean {
  return rule === REPLACE || (isText(value) && !rule.adapt)
}

function withoutOverride(node: Node): Node {
  return isMarker(node, '!override') ? node.content : node
}

function readExtension(fields: MappingNode | undefined): Node | undefined {
  const value = fields?.get('extends')
  if (!value || isNull(value) || isMarker(value, '!reset', '!remove')) return undefined
  return withoutOverride(value)
}

function readBaseName(extension: Node | undefined): string | undefined {
  if (!extension || childAt(extension, 'file')) return undefined
  const name = childAt(extension, 'service') ?? extension
  return isText(name) ? name.text : undefined
}
