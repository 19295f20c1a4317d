import type { Entry, Node } from '@yref/core'

/** The scope that a `!use` sets: its variables, and which of them have been read. */
export class Variables {
  readonly entries: ReadonlyMap<string, Entry>
  readonly #read = new Set<string>()

  constructor(entries: ReadonlyMap<string, Entry>) {
    this.entries = entries
  }

  read(name: string): Node | undefined {
    this.#read.add(name)
    return this.entries.get(name)?.value
  }

  unread(): [name: string, entry: Entry][] {
    return [...this.entries].filter(([name]) => !this.#read.has(name))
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
