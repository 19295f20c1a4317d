import type { Node } from '@yref/core'
import type { Locator } from '../locate/locator.js'
import type { Spot } from '../locate/spot.js'
import { isBareReference, listMembers } from '../nodes.js'

/** The places that the entry itself gives to targets, as in `components.schemas.Pet: {$ref: pet.yaml}`. */
export class Homes {
  /** The references that are such places. Their targets are put there. */
  readonly references = new Set<Node>()
  readonly #locator: Locator
  readonly #pointers = new Map<string, readonly string[]>()

  constructor(locator: Locator) {
    this.#locator = locator
    const { rootHomes, sections } = locator.format
    const named = [...sections.values(), ...rootHomes.map((key) => [key])].flatMap((path) =>
      [...this.listSection(path)].map(([name, spot]) => ({ spot, pointer: [...path, name] })),
    )
    for (const { spot, pointer } of named) this.#pointers.set(spot.identity, pointer)
    for (const { spot, pointer } of named) this.#claimTargets(spot, pointer)
  }

  /** The pointer that a target has in the bundle, if the entry decides that. */
  find(target: Spot): readonly string[] | undefined {
    if (target.file === this.#locator.entry.file) return target.pointer
    const { rootHomes } = this.#locator.format
    const own = this.#pointers.get(target.identity)
    if (own || rootHomes.length === 0) return own
    // An AsyncAPI message must be named by way of its channel.
    const outer = target.parent && this.find(target.parent)
    return outer && rootHomes.includes(outer[0] ?? '') ? [...outer, target.segment] : undefined
  }

  /** The entries of the entry's mapping at a path, on which any step may be a reference. */
  listSection(path: readonly string[]): Map<string, Spot> {
    let members = this.#listThrough(this.#locator.entry)
    for (const key of path) {
      const spot = members.get(key)
      members = spot ? this.#listThrough(spot) : new Map<string, Spot>()
    }
    return members
  }

  #listThrough(spot: Spot): Map<string, Spot> {
    const link = this.#locator.recall(spot)
    if (link) this.references.add(spot.node)
    const members = link ? this.#listThrough(link.target) : new Map<string, Spot>()
    for (const [name, child] of spot.node.kind === 'mapping' ? listMembers(spot.node) : [])
      if (!link || name !== '$ref') members.set(name, spot.enter(name, child))
    return members
  }

  /** Keys beside a reference would change its target for all who name that, so such a one is no home. */
  #claimTargets(spot: Spot, pointer: readonly string[]): void {
    const target = isBareReference(spot.node) ? this.#locator.recall(spot)?.target : undefined
    if (!target || this.find(target)) return
    this.#pointers.set(target.identity, pointer)
    this.references.add(spot.node)
    this.#claimTargets(target, pointer)
  }
}
