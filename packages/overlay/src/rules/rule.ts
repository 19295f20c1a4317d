import type { Context, DataPath, Node, YrefError } from '@yref/core'
import type { Draft } from '../layers/draft.js'

/** How the values at one place of a merge go together. With no rule, mappings merge and the rest is replaced. */
export interface Rule {
  /** How two lists go together. */
  readonly items?: ItemRule
  /** Whether a value takes the place of the one beneath it whole. */
  readonly replaces?: (under: Draft, over: Node) => boolean
  /** Brings two values into one form, where a format has several. */
  readonly adapt?: Adapter
  /** Whether `null` leaves the value beneath it as it is. */
  readonly ignoresNull?: boolean
}

/** Rewrites two values before they are merged. It throws if no form can say what both mean. */
export type Adapter = (
  under: Draft,
  over: Node,
  ctx: Context,
) => readonly [under: Draft, over: Node]

/** How a layer's items join those beneath them. */
export interface ItemRule {
  /** Whether they come before those, and not after. */
  readonly goesFirst?: boolean
  /** Without one, every item is new. */
  readonly identity?: Identity
}

/** Tells which items of two lists are the same one. */
export interface Identity {
  /** What items are named by, for messages. */
  readonly label: string
  /** The fields that name an item, if it is named by fields. */
  readonly fields?: readonly DataPath[]
  /** What becomes of an item that the layer has too. To merge, every item needs a name of its own. */
  readonly onMatch: 'merge' | 'replace' | 'keep'
  /** An item's name, with the node to point at. An item that needs a name and lacks one adds a fault. */
  name(item: Draft, faults: YrefError[]): { readonly id: unknown; readonly at: Node } | undefined
  /** Whether an item keeps those of its list that match from moving to the front. */
  pinsOrder?(item: Draft): boolean
}

/** A rule, and the paths that it is for. */
export interface Pattern {
  /** Keys, `*` for any one key or item, and `**` for any depth. */
  readonly steps: readonly string[]
  readonly rule: Rule
  /** Where it is written, if it is the user's own. */
  readonly at?: Node
}

/** The rule that replaces whatever lies beneath. */
export const REPLACE: Rule = { replaces: () => true }
