// The files that `extends` and `include` name are read by Compose, after the merge. What they hold is
// not known here, so a layer can neither take any of it away nor lie beneath it.
import { childAt, YrefError, type MappingNode, type Node, type TaggedNode } from '@yref/core'
import { formatPlace, isMarker } from '../nodes.js'
import { holdsPending } from '../pending.js'
import { isText } from '../rules/compose/forms.js'
import { findRemoval, readMapping, type Service, type Services } from './services.js'
import { hasVariable } from '../rules/compose/variables.js'
import type { RuleWalk } from '../rules/rule-walk.js'

/** The parts of a file that an `include` adds to. */
const SECTIONS = ['services', 'networks', 'volumes', 'secrets', 'configs', 'models']

/** Goes through the layers in order, and adds a fault wherever the result depends on another file. */
export class OtherFiles {
  readonly #sharedNames: ReadonlySet<string>
  readonly #walk: RuleWalk
  readonly #faults: YrefError[]
  /** The services so far, each with the `extends` that is left for Compose, if it has one. */
  readonly #extensions = new Map<string, Node | undefined>()
  /** What the layers so far define themselves, as `services.web`. */
  readonly #defined = new Set<string>()
  #include: Node | undefined

  /** @param sharedNames - The services that several layers have. */
  constructor(sharedNames: ReadonlySet<string>, walk: RuleWalk, faults: YrefError[]) {
    this.#sharedNames = sharedNames
    this.#walk = walk
    this.#faults = faults
  }

  /** Checks the next layer. `bases` has what its services inherit from the layer itself. */
  check(layer: Node, services: Services, bases: ReadonlyMap<Service, MappingNode>): void {
    this.#checkIncluded(layer)
    const section = childAt(layer, 'services')
    if (section && takesAllAway(section)) this.#extensions.clear()
    const sharesAny = [...services.keys()].some((name) => this.#sharedNames.has(name))
    for (const service of services.values()) {
      const base = bases.get(service)
      const extension = base ? base.get('extends') : service.extension
      this.#checkService(service, extension)
      if (!extension || !sharesAny) continue
      if (hasVariable(service.baseName ?? '') || holdsPending(extension))
        this.#refuseVariableBase(extension)
    }
  }

  #checkService({ name, value, fields }: Service, extension: Node | undefined): void {
    if (takesAllAway(value)) this.#extensions.delete(name)
    if (!fields) return
    if (extension && this.#extensions.has(name)) this.#refuseLateExtension(extension)
    const leftExtension = extension ?? this.#extensions.get(name)
    this.#extensions.set(name, leftExtension)
    const marker = leftExtension && findRemoval(fields, this.#walk.enter('services').enter(name))
    if (marker) this.#refuseMarker(marker, 'extends', leftExtension)
  }

  /** What no earlier layer defines may come from an included file. */
  #checkIncluded(layer: Node): void {
    const include = childAt(layer, 'include')
    if (include?.kind === 'sequence' && include.items.length > 0) this.#include = include
    for (const section of SECTIONS)
      for (const { key, value } of readMapping(childAt(layer, section))?.entries ?? []) {
        if (!isText(key)) continue
        const path = `${section}.${key.text}`
        if (this.#defined.has(path)) continue
        if (section !== 'services' || isWholeService(value)) this.#defined.add(path)
        // The markers of a service that extends another are meant for its base.
        if (!this.#include || childAt(value, 'extends')) continue
        const marker = findRemoval(value, this.#walk.enter(section).enter(key.text))
        if (marker) this.#refuseMarker(marker, 'include', this.#include)
      }
  }

  #refuseMarker(marker: TaggedNode, field: string, reference: Node): void {
    const message = `${marker.tag} cannot reach what the "${field}" at ${formatPlace(reference)} brings in`
    this.#faults.push(
      new YrefError('bad-merge', message, {
        at: marker,
        help: 'bring that file in with !include, or leave !reset and !override for Compose with the option keepTags',
        options: [{ name: 'keepTags', value: 'compose' }],
      }),
    )
  }

  #refuseLateExtension(extension: Node): void {
    this.#refuse(
      extension,
      'an earlier layer has this service too, and what it extends is not in this layer',
      'move the "extends" to the first layer that has the service, or write the base in this layer',
    )
  }

  #refuseVariableBase(extension: Node): void {
    this.#refuse(
      extension,
      'a variable decides which service this extends, and another layer may change that one',
      "write the name out, or fill it in from one of yref's own variables",
    )
  }

  #refuse(at: Node, message: string, help: string): void {
    this.#faults.push(new YrefError('bad-merge', message, { at, help }))
  }
}

function takesAllAway(node: Node): boolean {
  return isMarker(node, '!reset', '!override', '!remove')
}

/** Whether a service can stand alone, and so is no mere override of an included one. */
function isWholeService(service: Node): boolean {
  const fields = readMapping(service)
  return ['image', 'build', 'extends'].some((name) => fields?.get(name))
}
