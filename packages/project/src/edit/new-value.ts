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
  type Report,
  type ScalarStyle,
  type Source,
  type SourceNode,
} from '@yref/core'
import { readAsYaml11, typeInYaml11 } from '../compare/yaml11.js'
import { wrap, type Wrapper } from './nesting.js'
import { flow, type Spelling } from './spelling.js'
import { applyEdits, type TextEdit } from './splice.js'
import { isBlockScalar } from './written.js'

/** What a user gave as a value. */
export interface NewValue {
  readonly node: Node
  /** Its own lines, if it is a list or a mapping that was given without brackets. */
  readonly lines?: readonly string[]
  /** Whether it must stay without quotes, as `no` must where `yes` was. */
  readonly isBare?: boolean
  /** What to write around it, the outermost first. */
  readonly wrappers?: readonly Wrapper[]
}

/** How to read a value: as text, as YAML, or as whichever suits its place. */
export type Reading = 'text' | 'yaml' | 'either'

/** A value that is written exactly as this text. */
export function verbatim(text: string): NewValue {
  return { node: toNode(text), isBare: true }
}

/** A value inside some levels, the outermost first. */
export function nest(value: NewValue, wrappers: readonly Wrapper[]): NewValue {
  return { ...value, wrappers: [...wrappers, ...(value.wrappers ?? [])] }
}

const LEADING_ZERO = /^[-+]?0\d[\d_]*$/

/**
 * Reads what is to take the place of `old`. Over a string it is text. Elsewhere it is YAML, unless
 * reading it so would lose some of it.
 */
export function readNewValue(
  given: string,
  old: Node | undefined,
  as: Reading,
  { scalars }: LoaderOptions,
): NewValue {
  if (as === 'text') return { node: toNode(given) }
  const isYaml = as === 'yaml'
  const loader = createLoader({ scalars, unknownTags: 'keep' })
  const asText = { node: toNode(given) }
  const report = loader.checkSync({ text: given })
  const [node] = report.documents ?? []
  if (node && followsOldSpelling(given, old)) return { node, isBare: true }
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

  const text = respellForAllReaders(report.entry)
  const { documents, entry } = loader.resolveSync({ text })
  const [value = asText.node] = documents
  return isInBlockStyle(entry)
    ? { node: value, lines: text.replace(/^---\n|\n$/g, '').split('\n') }
    : { node: value }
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
  if (isInBlockStyle(entry)) return undefined
  if (comments.length > 0 || text.slice(endOf(root)).trim() !== '')
    return 'the value has a comment, which would be lost'
  if (isYaml) return undefined
  if (definitions.length > 0) return 'the value has an anchor, which would be lost'

  const content = root.kind === 'tagged' ? root.content : root
  if (content.kind !== 'scalar' || isBlockScalar(content)) return undefined
  const isText = typeof content.value === 'string' && content.style === 'plain'
  const own = isText ? text : text.replace(/\n$/, '')
  const isWhole = root.offset === 0 && endOf(root) === own.length && !own.includes('\n')
  return isWhole ? undefined : 'the value would lose its spaces or its line breaks'
}

function isInBlockStyle({ documents: [document] }: Source): boolean {
  const root = document?.root
  return root !== undefined && root.kind !== 'tagged' && describeSyntax(root).style === 'block'
}

/** A text with another spelling for each plain scalar that YAML 1.1 and 1.2 would read differently. */
function respellForAllReaders(source: Source): string {
  const edits: TextEdit[] = []
  const visit = (node: SourceNode): void => {
    // A tag types its own scalar.
    if (node.kind === 'tagged' && node.content.kind === 'scalar') return
    const isMergeKey = (child: SourceNode): boolean =>
      node.kind === 'mapping' &&
      child.kind === 'scalar' &&
      child.text === '<<' &&
      node.entries.some(({ key }) => key === child)
    if (node.kind !== 'scalar')
      return listChildren(node)
        .filter((child) => !isMergeKey(child))
        .forEach(visit)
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

/** The ways to write a value where there was one in `style`, the best first. */
export function listSpellings(
  value: NewValue,
  style: ScalarStyle,
  isInBrackets: boolean,
): Spelling[] {
  const { wrappers = [] } = value
  // JSON stays JSON.
  const isFlat = isInBrackets || (style === 'double' && wrappers.some((each) => !('tag' in each)))
  return spellValue(value, style, isFlat).map((spelling) =>
    wrappers.reduceRight(
      (inner, wrapper) => wrap(inner, wrapper, style === 'double' ? style : 'plain', isFlat),
      spelling,
    ),
  )
}

function spellValue(
  { node, lines, isBare }: NewValue,
  style: ScalarStyle,
  isInBrackets: boolean,
): Spelling[] {
  if (isBare && node.kind === 'scalar') return [{ head: node.text }]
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
