import { printable, shorten } from '../errors/wording.js'
import type { Node } from './nodes.js'
import { childrenOf } from './route-index.js'

/** What stands in for a secret. */
export const HIDDEN = '<secret>'

/** Takes the secrets beneath some nodes out of a message that a plugin or a schema wrote. */
export function redact(message: string, nodes: readonly Node[]): string {
  const secrets = new Set<string>()
  const reached = new Set(nodes)
  for (const node of reached) {
    if (node.kind !== 'scalar') for (const child of childrenOf(node)) reached.add(child)
    else if (node.source.secret && node.text !== '') {
      const { text, value } = node
      const spellings = [
        text,
        String(value),
        JSON.stringify(text).slice(1, -1),
        printable(shorten(text)),
      ]
      for (const spelling of spellings) secrets.add(spelling)
    }
  }
  const longestFirst = [...secrets].sort((a, b) => b.length - a.length)
  const hide = (parts: string[], secret: string): string[] =>
    parts.flatMap((part) => part.split(secret))
  return longestFirst.reduce(hide, [message]).join(HIDDEN)
}
