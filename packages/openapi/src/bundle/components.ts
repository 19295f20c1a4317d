import { toNode, YrefError, type Context, type Entry, type Node } from '@yref/core'
import type { Locator } from '../locate/locator.js'
import type { Spot } from '../locate/spot.js'
import { findString } from '../nodes.js'
import { typeTarget, type Part } from '../survey/parts.js'
import type { Homes } from './homes.js'
import { chooseNames } from './names.js'
import { formatPointer } from '../locate/uri.js'

/** A target that is put among the components. */
export interface Component {
  readonly section: readonly string[]
  readonly name: string
  /** The local reference to it. */
  readonly reference: string
  readonly spot: Spot
  /** The same, if it holds references. */
  readonly part: Part | undefined
}

/** For each reference whose target has no home but is a kind of component, that component. */
export function planComponents(
  { format }: Locator,
  references: readonly Part[],
  homes: Homes,
  ctx: Context,
): Map<Part, Component> {
  const planned = new Map<Part, Component>()
  const byType = new Map([...format.sections.keys()].map((type): [string, Part[]] => [type, []]))
  for (const reference of references) byType.get(typeTarget(reference))?.push(reference)
  const { folder } = ctx.load
  // Most files lie beneath the entry, and working out a relative path is slow.
  const shorten = (file: string): string =>
    file.startsWith(folder + ctx.paths.sep)
      ? file.slice(folder.length + 1)
      : ctx.paths.relative(folder, file)
  for (const [type, section] of format.sections) {
    const own = new Map<string, { spot: Spot; part: Part | undefined; from: Part[] }>()
    for (const reference of byType.get(type) ?? []) {
      const spot = typeof reference.link === 'object' ? reference.link.target : undefined
      if (!spot || homes.find(spot) || !endsInMapping(reference)) continue
      if (own.get(spot.identity)?.from.push(reference) === undefined)
        own.set(spot.identity, { spot, part: reference.target, from: [reference] })
    }
    const paths = new Map(
      [...own].map(([identity, { spot }]) => [identity, spot.listNames(shorten(spot.file.path))]),
    )
    const names = chooseNames(paths, new Set(homes.listSection(section).keys()))
    for (const [identity, { spot, part, from }] of own) {
      const name = names.get(identity) ?? ''
      const component = { section, name, reference: formatPointer([...section, name]), spot, part }
      for (const reference of from) planned.set(reference, component)
    }
  }
  return planned
}

/** A list of parameters, or a text, is no component. */
function endsInMapping(reference: Part): boolean {
  let last = reference
  while (last.target?.reference) last = last.target
  return typeof last.link !== 'object' || last.link.target.node.kind === 'mapping'
}

/** The pair for a component. Its key stands where the target's own does, and so keeps the comments there. */
export function toEntry({ name, spot }: Component, value: Node): Entry {
  const parent = spot.parent?.node
  const own = parent?.kind === 'mapping' && parent.entries.find((each) => each.value === spot.node)
  return { key: toNode(name, own ? own.key : undefined), value }
}

/** A mapping with more pairs at a path. What is missing on the way is made. */
export function addEntries(
  node: Node | undefined,
  [step, ...rest]: readonly string[],
  added: readonly Entry[],
  ctx: Context,
): Node {
  const isEmpty = !node || (node.kind === 'scalar' && node.value === null)
  if (!isEmpty && (node.kind !== 'mapping' || findString(node, '$ref')))
    throw new YrefError('bad-merge', 'components cannot be added here, since this is no mapping', {
      at: node,
    })
  const entries = node?.kind === 'mapping' ? [...node.entries] : []
  if (step === undefined) for (const entry of added) entries.push(entry)
  else {
    const old = entries.find(({ key }) => key.kind === 'scalar' && key.text === step)
    const value = addEntries(old?.value, rest, added, ctx)
    if (old) entries[entries.indexOf(old)] = { ...old, value }
    else entries.push({ key: toNode(step), value })
  }
  return node?.kind === 'mapping'
    ? ctx.amend(node, ctx.mapping(entries, node))
    : ctx.mapping(entries, toNode(null))
}
