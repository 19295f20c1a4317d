import {
  endOf,
  isSecretKey,
  type Context,
  type Entry,
  type LoadInfo,
  type MappingNode,
  type Node,
  type SourceNode,
  type Value,
} from '@yref/core'
import { requireText } from '../nodes.js'

/** The variables of the option `vars`. */
export type Globals = ReadonlyMap<string, Value | Node>

// A plugin may bring its own copy of this package, so what the copies share has a registered name.
const BRAND = Symbol.for('yref.overlay.variables')
const GLOBALS = Symbol.for('yref.overlay.globals')
const shared: typeof globalThis & { [GLOBALS]?: WeakMap<LoadInfo, Globals> } = globalThis
const globalsByLoad = (shared[GLOBALS] ??= new WeakMap<LoadInfo, Globals>())

/** The scope that a `!use` or a loop sets: its variables, and which of them have been read. */
export class Variables {
  readonly [BRAND] = true
  readonly entries: ReadonlyMap<string, Entry>
  /** The variables that these add to. A `!use` starts afresh, and has none. */
  readonly outer: Variables | undefined
  #read: Set<string> | undefined
  #skipped: Set<SourceNode> | undefined

  constructor(entries: readonly Entry[], outer?: Variables) {
    this.entries = new Map(
      entries.map((entry) => [requireText(entry.key, 'name of a variable'), entry]),
    )
    this.outer = outer
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value
  }

  read(name: string): Node | undefined {
    const entry = this.entries.get(name)
    if (!entry) return this.outer?.read(name)
    // Only a `!use` asks what was not read, and a loop may have very many scopes.
    if (!this.outer) (this.#read ??= new Set()).add(name)
    return entry.value
  }

  /** Notes a branch that was not taken. A variable that it names is not unused. */
  skip(node: SourceNode): void {
    if (this.outer) this.outer.skip(node)
    else (this.#skipped ??= new Set()).add(node)
  }

  unread(): [name: string, entry: Entry][] {
    const isSkipped = (name: string): boolean =>
      [...(this.#skipped ?? [])].some((node) =>
        node.source.text.slice(node.offset, endOf(node)).includes(name),
      )
    return [...this.entries].filter(([name]) => !this.#read?.has(name) && !isSkipped(name))
  }

  /** Whether both surely have the same values. It may miss equal collections that are written twice. */
  equals({ entries }: Variables): boolean {
    const identity = (node: Node | undefined): unknown =>
      node?.kind === 'scalar'
        ? node.value
        : node?.kind === 'mapping'
          ? node.entries
          : node?.kind === 'sequence'
            ? node.items
            : node
    return (
      entries.size === this.entries.size &&
      [...entries].every(
        ([name, { value }]) => identity(value) === identity(this.entries.get(name)?.value),
      )
    )
  }
}

/** Makes the option `vars` known to all the tags of a load. */
export function offerGlobals(ctx: Context, globals: Globals): void {
  globalsByLoad.set(ctx.load, globals)
}

/**
 * Reads a variable as `${name}` does, for a tag of your own. One that a file sets is a node, and one
 * from the option `vars` is what that gave. One that is not set is `undefined`.
 */
export function readVariable(ctx: Context, name: string): Node | Value | undefined {
  return ctx.scope(Variables)?.read(name) ?? globalsByLoad.get(ctx.load)?.get(name)
}

/**
 * Makes a scope that has some variables besides those around the tag.
 *
 * @example
 * ```ts
 * const scope = addVariables(ctx, ctx.mapping([{ key: 'index', value: 1 }]))
 * return yield* ctx.resolve(body, { scope })
 * ```
 */
export function addVariables(ctx: Context, variables: MappingNode): object {
  return new Variables(variables.entries, ctx.scope(Variables))
}

/** The variables that can be read here, but for those whose names are secret. */
export function listVariables(ctx: Context, scope: Variables | undefined): Globals {
  if (!scope) return globalsByLoad.get(ctx.load) ?? new Map()
  const own = [...scope.entries].flatMap(([name, { key, value }]): [string, Node][] =>
    isSecretKey(key) ? [] : [[name, value]],
  )
  return new Map([...listVariables(ctx, scope.outer), ...own])
}
