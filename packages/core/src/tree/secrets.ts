import { printable, shorten } from '../errors/wording.js'
import { endOf } from '../source/extent.js'
import { listChildren } from './children.js'
import { makeMapping, makeSequence, makeTagged, Scalar } from './construct.js'
import type { Node } from './nodes.js'

/** What stands in for a secret. */
export const HIDDEN = '<secret>'

/** Whether a node is a scalar or a kept tag from a secret file, or a scalar that a tag made from one. */
export function isSecret(node: Node): boolean {
  // A password that starts with "!" and has no quotes is read as a tag.
  if (node.kind === 'tagged') return node.source.secret
  return node.kind === 'scalar' && (node.source.secret || node.isMadeOfSecret === true)
}

/** Whether a key gives a secret away. One that a secret file writes as a key is only a name. */
export function isSecretKey(key: Node): boolean {
  if (key.kind !== 'scalar') return holdSecret([key])
  if (key.isMadeOfSecret || !key.source.secret) return key.isMadeOfSecret === true
  const end = endOf(key)
  return key.via !== undefined || !/^ *:/.test(key.source.text.slice(end, end + 80))
}

/** Whether there is a secret anywhere beneath some nodes. */
export function holdSecret(nodes: readonly Node[]): boolean {
  const reached = new Set(nodes)
  for (const node of reached) {
    if (isSecret(node)) return true
    for (const child of listChildren(node)) reached.add(child)
  }
  return false
}

/** A copy of a node that is safe to show: each secret in it is the text `<secret>`. */
export function withoutSecrets(node: Node): Node {
  if (isSecret(node)) return new Scalar(node.source, node.offset, HIDDEN, HIDDEN, 'plain')
  switch (node.kind) {
    case 'scalar':
      return node
    case 'sequence':
      return makeSequence(node, node.items.map(withoutSecrets), node.tag)
    case 'mapping': {
      let hidden = 0
      const entries = node.entries.map(({ key, value }) => {
        if (!isSecretKey(key)) return { key, value: withoutSecrets(value) }
        const text = hidden++ === 0 ? HIDDEN : `<secret ${hidden}>`
        const shown = new Scalar(key.source, key.offset, text, text, 'plain')
        return { key: shown, value: withoutSecrets(value) }
      })
      return makeMapping(node, entries, node.tag)
    }
    case 'tagged': {
      const content = withoutSecrets(node.content)
      return content.kind === 'tagged' ? content : makeTagged(node, node.tag, content)
    }
  }
}

/** Takes the secrets beneath some nodes out of a message that a plugin or a schema wrote. */
export function redact(message: string, nodes: readonly Node[]): string {
  const secrets = new Set<string>()
  const reached = new Set(nodes)
  for (const node of reached) {
    if (node.kind === 'tagged' && isSecret(node)) secrets.add(node.tag)
    if (node.kind !== 'scalar') for (const child of listChildren(node)) reached.add(child)
    else if (isSecret(node) && node.text !== '') {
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
