import {
  describeNode,
  OMIT,
  YrefError,
  type Context,
  type Entry,
  type Node,
  type ScalarNode,
  type Task,
} from '@yref/core'
import { LABEL, type Link, type Locator } from '../locate/locator.js'
import { formatPointer, isAbsoluteUri, splitReference } from '../locate/uri.js'
import { findString } from '../nodes.js'
import { findCyclicReferences } from '../survey/cycles.js'
import { typeTarget, type Part } from '../survey/parts.js'
import type { Survey } from '../survey/survey.js'
import { addEntries, planComponents, toEntry, type Component } from './components.js'
import { Homes } from './homes.js'
import { findOpenSchemas } from './open-schemas.js'

/** Makes one document of all that a survey has found. */
export class Bundler {
  readonly #locator: Locator
  readonly #root: Part | undefined
  readonly #ctx: Context
  readonly #homes: Homes
  readonly #components: ReadonlyMap<Part, Component>
  /** When inlining, the references that must stay. */
  readonly #cyclic: ReadonlySet<Part> | undefined
  readonly #openSchemas: ReadonlySet<Node>
  readonly #references: readonly Part[]
  #replaced: ReadonlySet<Node> | undefined
  /** The components that some reference has been led to, in that order. */
  readonly #needed = new Set<Component>()
  readonly #done = new Map<Part, Node>()
  readonly #underWay = new Set<Part>()

  constructor(locator: Locator, { root, references }: Survey, inlines: boolean, ctx: Context) {
    this.#locator = locator
    this.#root = root
    this.#references = references
    this.#ctx = ctx
    this.#homes = new Homes(locator)
    this.#components = planComponents(locator, references, this.#homes, ctx)
    this.#cyclic = inlines && root ? findCyclicReferences(root) : undefined
    this.#openSchemas = findOpenSchemas(references, inlines)
  }

  /** The entry's document, with its new components. */
  *bundle(): Task<Node> {
    let document = this.#root ? yield* this.#rewrite(this.#root) : this.#locator.entry.node
    const added = new Map<readonly string[], Entry[]>()
    // A component may need others, which then join this set.
    for (const component of this.#needed) {
      const { section, spot, part } = component
      const entry = toEntry(component, part ? yield* this.#rewrite(part) : spot.node)
      if (added.get(section)?.push(entry) === undefined) added.set(section, [entry])
    }
    for (const section of this.#locator.format.sections.values()) {
      const entries = added.get(section)
      if (entries) document = addEntries(document, section, entries, this.#ctx)
    }
    return document
  }

  #isReplaced(part: Part): boolean {
    const { link, spot } = part
    if (typeof link !== 'object' || spot.node.kind === 'scalar') return false
    if (this.#homes.references.has(spot.node)) return true
    if (this.#cyclic && !this.#cyclic.has(part)) return true
    if (this.#components.has(part) || link.target.file === this.#locator.entry.file) return false
    return !(this.#locator.format.sections.has(typeTarget(part)) && this.#homes.find(link.target))
  }

  /** The mappings that are references, and in whose place the target is put. */
  #listReplaced(): ReadonlySet<Node> {
    const parts = (): Part[] => this.#references.filter((part) => this.#isReplaced(part))
    return (this.#replaced ??= new Set(parts().map(({ spot }) => spot.node)))
  }

  *#rewrite(part: Part): Task<Node> {
    const { spot, reference, link } = part
    const known = this.#done.get(part)
    if (known) return known
    if (spot.id && part !== this.#root && !this.#openSchemas.has(spot.node)) return spot.node
    this.#underWay.add(part)
    let node = part.children.length > 0 || spot.id ? yield* this.#rewriteChildren(part) : spot.node
    if (reference && typeof link === 'string') node = this.#keepRemote(node, reference, link)
    if (reference && typeof link === 'object') {
      const isLoop = part.target !== undefined && this.#underWay.has(part.target)
      node =
        this.#isReplaced(part) && !isLoop
          ? yield* this.#replace(node, reference, link, part.target)
          : this.#respell(node, reference, this.#makeLocal(part, reference, link))
    }
    this.#underWay.delete(part)
    this.#done.set(part, node)
    return node
  }

  *#rewriteChildren(part: Part): Task<Node> {
    const { node, id } = part.spot
    const values: (Node | undefined)[] = []
    for (const child of part.children) {
      const value = child && (yield* this.#rewrite(child))
      values.push(value === child?.spot.node ? undefined : value)
    }
    const dropped = id && part !== this.#root ? findString(node, '$id') : undefined
    if (!values.some(Boolean) && !dropped) return node
    if (node.kind === 'sequence')
      return this.#ctx.amend(
        node,
        node.items.map((item, index) => values[index] ?? item),
      )
    if (dropped)
      this.#ctx.warn(
        'dropped-id',
        'this $id is left out, since it would lead the references beneath it astray',
        { at: dropped },
      )
    return this.#amendValues(node, (value, index) =>
      value === dropped ? undefined : (values[index] ?? value),
    )
  }

  /** Puts a target in the place of its reference. The keys beside that win. */
  *#replace(node: Node, reference: ScalarNode, link: Link, target: Part | undefined): Task<Node> {
    const beside =
      node.kind === 'mapping' ? node.entries.filter(({ value }) => value !== reference) : []
    const result = yield* this.#ctx.follow(LABEL, reference, (ctx) =>
      this.#joinTarget(link, target, beside, ctx),
    )
    return result === OMIT ? node : result
  }

  *#joinTarget(link: Link, target: Part | undefined, beside: Entry[], ctx: Context): Task<Node> {
    const value = target ? yield* this.#rewrite(target) : link.target.node
    if (beside.length === 0) return value
    if (value.kind === 'mapping') return ctx.mapping([...value.entries, ...beside], value)
    throw new YrefError(
      'bad-merge',
      `the target is ${describeNode(value)}, so no key can stand beside this reference`,
    )
  }

  /** The text of a reference that stays. One that is right already keeps its spelling. */
  #makeLocal(part: Part, reference: ScalarNode, link: Link): string {
    const { start, pointer, passed, target } = link
    if (start === this.#locator.entry && passed.every((node) => this.#listReplaced().has(node))) {
      const { fragment } = splitReference(reference.text)
      return fragment.startsWith('/') ? `#${fragment}` : formatPointer(pointer)
    }
    const home = this.#components.has(part) ? undefined : this.#homes.find(target)
    if (home) return formatPointer(home)
    const component = this.#components.get(part) ?? this.#findComponent(link)
    if (!component)
      throw new YrefError(
        'cycle',
        'this reference leads back to itself, so its target cannot take its place',
        {
          at: reference,
          help: "a cycle can stay only among an API description's components, or within the entry",
        },
      )
    this.#needed.add(component)
    return component.reference
  }

  /** The component that a target is for other references. */
  #findComponent({ target }: Link): Component | undefined {
    return [...this.#components.values()].find(({ spot }) => spot.node === target.node)
  }

  /** A path under an `$id` on the web may lose that `$id`, so it gets the whole address. */
  #keepRemote(node: Node, reference: ScalarNode, uri: string): Node {
    const { address } = splitReference(reference.text)
    if (isAbsoluteUri(address)) return node
    return this.#respell(node, reference, uri + reference.text.slice(address.length))
  }

  #respell(node: Node, reference: ScalarNode, text: string): Node {
    if (text === reference.text) return node
    const next = this.#ctx.amend(reference, text)
    return node === reference
      ? next
      : this.#amendValues(node, (value) => (value === reference ? next : value))
  }

  /** A mapping with other values. One that becomes `undefined` is left out. */
  #amendValues(node: Node, change: (value: Node, index: number) => Node | undefined): Node {
    const entries: Entry[] = []
    let index = 0
    for (const entry of node.kind === 'mapping' ? node.entries : []) {
      const value = change(entry.value, index++)
      if (value) entries.push(value === entry.value ? entry : { ...entry, value })
    }
    return this.#ctx.amend(node, this.#ctx.mapping(entries, node))
  }
}
