import { endOf } from '../source/extent.js'
import type {
  Comment,
  SourceAlias,
  SourceNode,
  SourceScalar,
  SourceTagged,
} from '../source/source.js'
import type { Node } from '../tree/nodes.js'
import type { Argument } from './use.js'

type Holder = Argument['holder']
interface Candidate {
  readonly holder: Holder
  /** Whether the key above it says that it names an anchor, which tells two equal texts apart. */
  readonly isAnchor: boolean
}

/** A path or a name is no deeper in a tag's argument than this. */
const DEEPEST = 3
const IN_NAME = /[\p{L}\p{N}_./*-]/u

/** Finds where the paths and names that a handler asked for are written. It knows no tag. */
export class Arguments {
  readonly #byText = new Map<string, Candidate[]>()
  readonly #all: Candidate[] = []

  /** `resolved` is the tag's argument as the handler got it, in which aliases are followed. */
  constructor(by: SourceTagged | SourceAlias | Comment, resolved: Node | undefined) {
    if (by.kind === 'tagged')
      this.#collect(resolved && resolved.kind !== 'tagged' ? resolved : by.content, false, 0)
    else this.#add(by, false)
  }

  find(name: string, isAnchor: boolean): Argument | undefined {
    const equal = this.#byText.get(name) ?? []
    const whole = equal.find((each) => each.isAnchor === isAnchor) ?? equal[0]
    if (whole) return toArgument(whole.holder, 0, name)
    // A handler that cuts its names out of longer texts has few of them.
    for (const { holder } of this.#all.slice(0, 100)) {
      const index = findWholeName(readText(holder), name, isAnchor)
      if (index >= 0) return toArgument(holder, index, name)
    }
    return undefined
  }

  #collect(node: SourceNode | Node, isAnchor: boolean, depth: number): void {
    if (depth > DEEPEST) return
    // A scalar that a tag made has no style, and is written nowhere.
    if (node.kind === 'scalar' && node.style) this.#add(node, isAnchor)
    if (node.kind === 'alias' && node.anchor) this.#collect(node.anchor.node, isAnchor, depth + 1)
    if (node.kind === 'sequence')
      for (const item of node.items) this.#collect(item, isAnchor, depth + 1)
    if (node.kind !== 'mapping') return
    for (const { key, value } of node.entries)
      this.#collect(value, key.kind === 'scalar' && /anchor/i.test(key.text), depth + 1)
  }

  #add(holder: Holder, isAnchor: boolean): void {
    const candidate = { holder, isAnchor }
    const equal = this.#byText.get(readText(holder))
    if (equal) equal.push(candidate)
    else this.#byText.set(readText(holder), [candidate])
    this.#all.push(candidate)
  }
}

function readText(holder: Holder): string {
  return holder.kind === 'alias' ? holder.name : holder.text
}

/** Finds a name that stands whole in a text. A path comes first, and an anchor last, after any dot. */
function findWholeName(text: string, name: string, isAnchor: boolean): number {
  let found = -1
  for (let at = name ? text.indexOf(name) : -1; at >= 0; at = text.indexOf(name, at + 1)) {
    const before = text.charAt(at - 1)
    // A placeholder has its own delimiters.
    if (!IN_NAME.test(name.charAt(0)) && !IN_NAME.test(name.slice(-1))) return at
    const isStart = !IN_NAME.test(before) || (isAnchor && before === '.')
    if (!isStart || IN_NAME.test(text.charAt(at + name.length)) || before === '!') continue
    found = at
    if (!isAnchor) break
  }
  return found
}

function toArgument(holder: Holder, index: number, name: string): Argument {
  const { source } = holder
  const start = holder.offset + (holder.kind === 'alias' || isQuoted(holder) ? 1 : 0)
  const isLiteral = source.text.startsWith(readText(holder).slice(0, index + name.length), start)
  const [offset, end] = isLiteral
    ? [start + index, start + index + name.length]
    : [holder.offset, endOf(holder)]
  return { source, offset, end, holder, index }
}

function isQuoted({ source, offset }: SourceScalar | Comment): boolean {
  return source.text[offset] === '"' || source.text[offset] === "'"
}
