// Reads the value that the user typed.
import {
  createLoader,
  describeSyntax,
  endOf,
  findSlot,
  listChildren,
  toNode,
  YrefError,
  type LoaderOptions,
  type Node,
  type Report,
  type Source,
  type SourceNode,
  type SourceSlot,
} from '@yref/core'
import { readAsYaml11, typeInYaml11 } from '../../compare/yaml11.js'
import { isBlockScalar, stripTag } from './house-style.js'
import type { NewValue } from './new-value.js'
import { applyEdits, type TextEdit } from './splice.js'

/** How to read a value: as text, as YAML, or as whichever suits its place. */
export type Reading = 'text' | 'yaml' | 'either'

const LEADING_ZERO = /^[-+]?0\d[\d_]*$/

/**
 * Reads what is to take the place of `old`. Over a string it is text. Elsewhere it is YAML, unless
 * reading it so would lose some of it.
 */
export function readGivenValue(
  given: string,
  old: Node | undefined,
  as: Reading,
  { scalars }: LoaderOptions,
): NewValue {
  const asText = { node: toNode(given) }
  if (as === 'text') return asText
  const isYaml = as === 'yaml'
  const loader = createLoader({ scalars, unknownTags: 'keep' })
  const report = loader.checkSync({ text: given })
  const [node] = report.documents ?? []
  if (node && followsOldSpelling(given, old))
    return { node, notes: new Map([[node, { verbatim: given }]]) }
  if (!isYaml && old?.kind === 'scalar' && typeof old.value === 'string') return asText

  const isOpen = !isYaml && (!old || (old.kind === 'scalar' && old.value === null))
  const loss = describeLoss(report, isYaml)
  if (loss !== undefined || !report.entry) {
    // Over a number or a list, broken YAML is more likely a slip than text.
    const isWords = report.documents && (!node || node.kind === 'scalar')
    if (isOpen || (!isYaml && isWords)) return asText
    throw new YrefError('bad-option', loss ?? 'the value is not valid YAML', {
      help: `to give it as text, put it in YAML's quotes: '"…"'`,
    })
  }
  // `1234e56` may be a commit's hash, and would not be a number to every reader.
  if (isOpen && node?.kind === 'scalar' && /^\d+e\d+$/i.test(given)) return asText

  const { documents, entry } = loader.resolveSync({ text: respellForAllReaders(report.entry) })
  const [value = asText.node] = documents
  return { node: value, notes: new Map([[value, { block: findBlock(entry) }]]) }
}

/** Whether a value is of a type that only YAML 1.1 gives the old one: `no` for `yes`, or `0755` for `0644`. */
function followsOldSpelling(given: string, old: Node | undefined): boolean {
  if (old?.kind !== 'scalar' || old.style !== 'plain' || old.tag) return false
  if (LEADING_ZERO.test(old.text)) return LEADING_ZERO.test(given)
  const type = typeInYaml11(old.text)
  // A port such as `22:22` is a number to such a reader by mistake.
  const isMeant =
    type === 'boolean' ||
    type === 'date' ||
    (type === 'number' && !(given + old.text).includes(':'))
  return (
    typeof old.value === 'string' &&
    isMeant &&
    !LEADING_ZERO.test(given) &&
    typeInYaml11(given) === type
  )
}

/** What would go wrong if a text were read as YAML and written again. */
function describeLoss(
  { errors, warnings, entry, documents = [] }: Report,
  isYaml: boolean,
): string | undefined {
  if (errors[0] || !entry) return `the value is not valid YAML: ${errors[0]?.message}`
  const template = warnings.find(({ code }) => code === 'bad-key')
  if (template) return `in the value, ${template.message}`
  if (documents.length > 1) return 'the value has several documents'
  const { text, comments, definitions } = entry
  const root = entry.documents[0]?.root
  if (!root) return 'the value is empty as YAML'
  if (findBlock(entry)) return undefined
  if (comments.length > 0 || text.slice(endOf(root)).trim() !== '')
    return 'the value has a comment, which would be lost'
  if (isYaml) return undefined
  if (definitions.length > 0) return 'the value has an anchor, which would be lost'

  const content = stripTag(root)
  if (content.kind !== 'scalar' || isBlockScalar(content)) return undefined
  const isText = typeof content.value === 'string' && content.style === 'plain'
  const own = isText ? text : text.replace(/\n$/, '')
  const isWhole = root.offset === 0 && endOf(root) === own.length && !own.includes('\n')
  return isWhole ? undefined : 'the value would lose its spaces or its line breaks'
}

/** The slot of a text's document, if that is a list or a mapping without brackets or a tag. */
function findBlock({ documents: [document] }: Source): SourceSlot | undefined {
  const slot = document && findSlot(document.root)
  return slot?.holdsBlock && slot.value.kind !== 'tagged' ? slot : undefined
}

/** A text with another spelling for each plain scalar that YAML 1.1 and 1.2 would read differently. */
function respellForAllReaders(source: Source): string {
  const edits: TextEdit[] = []
  const visit = (node: SourceNode): void => {
    // A tag types its own scalar.
    if (node.kind === 'tagged' && node.content.kind === 'scalar') return
    if (node.kind === 'mapping')
      for (const { key, value } of node.entries) {
        if (key.kind !== 'scalar' || key.text !== '<<') visit(key)
        visit(value)
      }
    else for (const child of listChildren(node)) visit(child)
    if (node.kind !== 'scalar') return
    if (node.style !== 'plain' || node.tag) return
    const { text: old, value } = node
    if (!LEADING_ZERO.test(old) && readAsYaml11(node) === undefined) return
    const isNumber = typeof value !== 'string' && !LEADING_ZERO.test(old)
    const text = isNumber ? spellNumber(old, String(value)) : `"${old}"`
    edits.push({ source, offset: describeSyntax(node).start, end: endOf(node), text })
  }
  for (const { root } of source.documents) visit(root)
  return applyEdits(source.text, edits)
}

/** YAML 1.1 has no `0o`, and its floats need a digit before the dot, and a sign in the exponent. */
function spellNumber(text: string, decimal: string): string {
  const [, sign, whole, fraction, exponentSign, exponent] =
    /^([-+]?)(\d*)\.?(\d*)(?:e([-+]?)(\d+))?$/i.exec(text) ?? []
  if (sign === undefined) return decimal
  return `${sign}${whole || 0}.${fraction || 0}${exponent ? `e${exponentSign || '+'}${exponent}` : ''}`
}
