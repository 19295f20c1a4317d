import type { MappingNode, SequenceNode } from '../tree/nodes.js'

const CHUNK = 16_384
/** V8's longest string. */
const LONGEST = 2 ** 29 - 24
const MOST_SHARED_NODES = 1000

/** Collects text. Each chunk is flattened as it fills, so millions of pieces are never alive at once. */
export class Output {
  #chunks: string[] = []
  #pending = ''
  #length = 0
  readonly #breaks: string[] = []
  /** For each column, the text of the collections met there, or `null` for one met only once. */
  readonly #shared: Map<readonly unknown[], string | null>[] = []

  add(text: string): void {
    this.#pending += text
    if (this.#pending.length < CHUNK) return
    this.#length += this.#pending.length
    if (this.#length > LONGEST) throw new RangeError('Invalid string length')
    // Reading a character makes V8 flatten the rope.
    this.#pending.charCodeAt(0)
    this.#chunks.push(this.#pending)
    this.#pending = ''
  }

  /** Adds what `write` adds. A collection that comes again and again is laid out only twice. */
  addShared(node: MappingNode | SequenceNode, column: number, write: () => void): void {
    const known = (this.#shared[column] ??= new Map<readonly unknown[], string | null>())
    const children = node.kind === 'mapping' ? node.entries : node.items
    let text = known.get(children)
    if (text === undefined) {
      known.set(children, null)
      return write()
    }
    if (text === null) known.set(children, (text = this.#capture(write)))
    this.add(text)
  }

  /** A line break, and the spaces up to a column. */
  lineBreak(column: number): string {
    return (this.#breaks[column] ??= `\n${' '.repeat(column)}`)
  }

  toString(): string {
    return [...this.#chunks, this.#pending].join('')
  }

  #capture(write: () => void): string {
    const [chunks, pending, length] = [this.#chunks, this.#pending, this.#length]
    this.#chunks = []
    this.#pending = ''
    write()
    const text = this.toString()
    // Flattened here, or else each use would walk its pieces again.
    text.charCodeAt(0)
    this.#chunks = chunks
    this.#pending = pending
    this.#length = length
    return text
  }
}

/** Whether a collection is small, and came by a reference or an alias, so that it may come again. */
export function mayRecur({ via, nodeCount }: MappingNode | SequenceNode): boolean {
  return via !== undefined && nodeCount <= MOST_SHARED_NODES
}
