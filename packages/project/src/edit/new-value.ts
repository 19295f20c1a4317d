import {
  createLoader,
  describeSyntax,
  endOf,
  listChildren,
  spellText,
  toNode,
  YrefError,
  type LoaderOptions,
  type Node,
  type ScalarStyle,
} from '@yref/core'
import { flow, type Spelling } from './spelling.js'

/** What a user gave as a value. */
export interface NewValue {
  readonly node: Node
  /** Its own lines, if it is a list or a mapping that was given without brackets. */
  readonly lines?: readonly string[]
}

/** Reads a value as text, as YAML, or as YAML unless that would take some of its words for a comment. */
export function readNewValue(
  given: string,
  as: 'text' | 'yaml' | 'either',
  { scalars }: LoaderOptions,
): NewValue {
  if (as === 'text') return { node: toNode(given) }
  const loader = createLoader({ scalars, unknownTags: 'keep' })
  const {
    errors,
    warnings,
    entry,
    documents: [node, second] = [],
  } = loader.checkSync({ text: given })
  const refuse = (message: string): YrefError =>
    new YrefError('bad-option', message, {
      help: `to give it as text, put it in YAML's quotes: '"…"'`,
    })
  if (errors[0] || !entry) throw refuse(`the value is not valid YAML: ${errors[0]?.message}`)
  const template = warnings.find(({ code }) => code === 'bad-key')
  if (template) throw refuse(`in the value, ${template.message}`)
  if (second) throw refuse('the value has several documents')

  const root = entry.documents[0]?.root
  if (node && root && root.kind !== 'tagged' && describeSyntax(root).style === 'block')
    return { node, lines: entry.text.replace(/^---\n|\n$/g, '').split('\n') }
  if (node && root && entry.text.slice(endOf(root)).trim() === '' && entry.comments.length === 0)
    return { node }
  const isWords = !node || (node.kind === 'scalar' && node.style === 'plain')
  if (as === 'either' && isWords) return { node: toNode(given) }
  throw refuse(node ? 'the value has a comment, which would be lost' : 'the value is empty as YAML')
}

/** The ways to write a value where there was one in `style`, the best first. */
export function listSpellings(
  { node, lines }: NewValue,
  style: ScalarStyle,
  isInBrackets: boolean,
): Spelling[] {
  if (node.kind !== 'scalar' || typeof node.value !== 'string' || node.tag) {
    const oneLine = { head: flow(node, 'plain', isInBrackets) }
    return lines && !isInBrackets ? [{ head: '', body: lines }, oneLine] : [oneLine]
  }
  const { text } = node
  const own = style === 'plain' ? (node.style ?? (text.includes('\n') ? 'literal' : style)) : style
  const isBlock = own === 'literal' || own === 'folded'
  const styles: ScalarStyle[] = isBlock ? [own, 'plain', 'double'] : [own, 'double']
  const spelled = styles.map((each) => spellText(text, each, { isInBrackets }))
  // Where a block cannot hold the text, bare text is better than the quotes that it falls back on.
  if (isBlock && spelled[0]?.startsWith('"')) spelled.shift()
  return [...new Set(spelled)].map((each) => {
    const [head = '', ...body] = each.split('\n')
    return body.length > 0 ? { head, body } : { head }
  })
}

/** Whether a node has a tag in it, whose result cannot be known beforehand. */
export function hasTag(node: Node): boolean {
  return node.kind === 'tagged' || listChildren(node).some(hasTag)
}
