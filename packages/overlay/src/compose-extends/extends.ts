// Compose carries out `extends` in each file, before it merges the files. An `extends` that is left in the
// result is carried out after the merge. So it is left only where the order makes no difference.
import { childAt, isNode, type Context, type Entry, type MappingNode, type Node } from '@yref/core'
import { toResult, type Draft } from '../layers/draft.js'
import { makeMarker } from '../layers/markers.js'
import type { Merger } from '../merge/merger.js'
import { hasKey, isMarker } from '../nodes.js'
import { findLostMarker } from './lost-markers.js'
import { OtherFiles } from './other-files.js'
import { findRemoval, readMapping, readServices, type Service, type Services } from './services.js'
import type { RuleWalk } from '../rules/rule-walk.js'

/** A service, with what it extends in its own layer merged in. */
interface Expansion {
  readonly fields: MappingNode
  /** Whether another layer has this service, or one that it extends. */
  readonly isShared: boolean
}

/**
 * Rewrites Compose's layers so that merging them carries out each `extends` that cannot be left.
 * Such a service becomes a copy of its base, and a further layer lays its own fields over that.
 */
export function carryOutExtends(
  layers: readonly Node[],
  merger: Merger,
  walk: RuleWalk,
): readonly Node[] {
  const servicesByLayer = layers.map(readServices)
  const sharedNames = findSharedNames(servicesByLayer)
  const otherFiles = new OtherFiles(sharedNames, walk, merger.faults)
  const servicesWalk = walk.enter('services')
  return layers.flatMap((layer, index) => {
    const services = servicesByLayer[index] ?? new Map<string, Service>()
    const expander = new Expander(services, sharedNames, merger, servicesWalk)
    const bases = new Map<Service, MappingNode>()
    for (const service of services.values()) {
      const base = expander.findNeededBase(service)
      if (!base) continue
      bases.set(service, base)
      const fault = findLostMarker(service, base, servicesWalk.enter(service.name))
      if (fault) merger.faults.push(fault)
    }
    otherFiles.check(layer, services, bases)
    return bases.size > 0 ? splitLayer(layer, bases, merger.ctx) : layer
  })
}

/** Works out the bases of one layer's services, each once. */
class Expander {
  readonly #services: Services
  readonly #sharedNames: ReadonlySet<string>
  readonly #merger: Merger
  readonly #walk: RuleWalk
  readonly #expansions = new Map<Service, Expansion | undefined>()

  constructor(
    services: Services,
    sharedNames: ReadonlySet<string>,
    merger: Merger,
    walk: RuleWalk,
  ) {
    this.#services = services
    this.#sharedNames = sharedNames
    this.#merger = merger
    this.#walk = walk
  }

  /** The fields that a service inherits from its own layer, unless its `extends` can be left for Compose. */
  findNeededBase(service: Service): MappingNode | undefined {
    const base = this.#findBase(service)
    const expansion = base && this.#expand(base)
    if (!expansion) return undefined
    const isNeeded =
      expansion.isShared ||
      this.#sharedNames.has(service.name) ||
      findRemoval(service.value, this.#walk.enter(service.name))
    return isNeeded ? expansion.fields : undefined
  }

  #findBase({ baseName }: Service): Service | undefined {
    const base = baseName === undefined ? undefined : this.#services.get(baseName)
    return base?.fields && base
  }

  /** A service in a cycle has no expansion, and is left for Compose to report. */
  #expand(service: Service): Expansion | undefined {
    const chain: Service[] = []
    let next: Service | undefined = service
    for (; next && !this.#expansions.has(next); next = this.#findBase(next)) {
      this.#expansions.set(next, undefined)
      chain.push(next)
    }
    let expansion = next && this.#expansions.get(next)
    if (next && !expansion) return undefined
    for (const each of chain.reverse()) {
      expansion = this.#layOver(expansion, each)
      this.#expansions.set(each, expansion)
    }
    return expansion
  }

  #layOver(base: Expansion | undefined, service: Service): Expansion | undefined {
    const { ctx } = this.#merger
    const own = base ? withoutExtends(service, ctx) : service.value
    const draft = this.#merger.lay(base?.fields, own, this.#walk.enter(service.name))
    forgetMarkers(draft)
    const fields = toResult(draft, ctx)
    if (!isNode(fields) || fields.kind !== 'mapping') return undefined
    return { fields, isShared: base?.isShared === true || this.#sharedNames.has(service.name) }
  }
}

/** The names of the services that several layers have. */
function findSharedNames(servicesByLayer: readonly Services[]): Set<string> {
  const seen = new Set<string>()
  const shared = new Set<string>()
  for (const services of servicesByLayer)
    for (const name of services.keys()) (seen.has(name) ? shared : seen).add(name)
  return shared
}

/** A base's markers are for the base alone, and must not go on to the services that extend it. */
function forgetMarkers(draft: Draft): void {
  if (draft.kind !== 'open mapping') return
  draft.unmet.clear()
  for (const pair of draft.pairs.values()) forgetMarkers(pair.draft)
}

function withoutExtends({ fields, value }: Service, ctx: Context): MappingNode {
  const entries = fields?.entries.filter((entry) => !hasKey(entry, 'extends'))
  return ctx.mapping(entries ?? [], fields ?? value)
}

/** A layer in which some services are their bases, and one with those services' own fields. */
function splitLayer(layer: Node, bases: ReadonlyMap<Service, MappingNode>, ctx: Context): Node[] {
  const written = childAt(layer, 'services')
  const services = readMapping(written)
  if (layer.kind !== 'mapping' || !written || !services) return [layer]
  const keepOverride = (old: Node, next: Node): Node =>
    isMarker(old, '!override') ? makeMarker('!override', next, ctx) : next

  const inherited = new Map<Node, Entry>()
  const own: Entry[] = []
  for (const [service, base] of bases) {
    const { key, value } = service
    inherited.set(key, { key, value: keepOverride(value, base) })
    own.push({ key, value: withoutExtends(service, ctx) })
  }
  const entries = services.entries.map((entry) => inherited.get(entry.key) ?? entry)
  const lower = keepOverride(written, ctx.mapping(entries, services))
  const upper = ctx.mapping(own, services)
  const lowerEntries = layer.entries.map((entry) =>
    hasKey(entry, 'services') ? { key: entry.key, value: lower } : entry,
  )
  const upperEntries = layer.entries.flatMap((entry) =>
    hasKey(entry, 'services') ? { key: entry.key, value: upper } : [],
  )
  return [ctx.mapping(lowerEntries, layer), ctx.mapping(upperEntries, layer)]
}
