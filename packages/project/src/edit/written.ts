// Where new text goes, beside the nodes that core has found.
import {
  describeSyntax,
  endOf,
  type Place,
  type ScalarStyle,
  type SourceEntry,
  type SourceMapping,
  type SourceNode,
  type SourceSequence,
} from '@yref/core'

/** White space and comments. */
export const SPACE = /(?:\s|#.*)*/y
/** The same with commas: all that may stand between two entries. */
export const GAP = /(?:[\s,]|#.*)*/y

/** Whether a node is a scalar that is written with `|` or `>`. */
export function isBlockScalar(node: SourceNode): boolean {
  return ['literal', 'folded'].includes(describeSyntax(node).style)
}

/** The quotes or the indicator that new text in a node's place should have. */
export function chooseStyle(node: SourceNode): ScalarStyle {
  if (/\.jsonc?$/i.test(node.source.path)) return 'double'
  if (node.kind !== 'scalar') return 'plain'
  const { style } = describeSyntax(node)
  return (
    (['single', 'double', 'literal', 'folded'] as const).find((each) => each === style) ?? 'plain'
  )
}

/** The column of a block collection's keys or dashes. Above the top there is -1. */
export function measureIndent(node: SourceMapping | SourceSequence | undefined): number {
  if (!node) return -1
  const before = node.source.text.slice(lineStart(node), node.offset)
  return node.kind === 'sequence' ? before.length : before.search(/(?:\? +)?(?:[&!]\S* +)*$/)
}

/** Where a pair ends, with the colon or the anchor of a value that is left out. */
export function endOfEntry({ key, value }: SourceEntry): number {
  if (value.kind !== 'scalar' || value.tag || describeSyntax(value).style !== 'left-out')
    return endOf(value)
  if (value.offset !== key.offset) return value.offset + 1
  return skipColon(key)
}

/** Where the colon after a key ends. */
export function skipColon(key: SourceNode): number {
  return skip(/(?:\s|#.*(?!.))*:/y, key.source.text, endOf(key))
}

/** Takes up to some spaces from the start of each line. */
export function dedent(text: string, spaces: number): string {
  return spaces > 0 ? text.replace(new RegExp(`(?<=^|\n) {1,${spaces}}`, 'g'), '') : text
}

/** Where a block's first dash or key starts, with that key's anchor and tag. */
export function startOfBlock(node: SourceMapping | SourceSequence): number {
  return lineStart(node) + measureIndent(node)
}

/** Where the line of a place starts. */
export function lineStart({ source, offset }: Place): number {
  return offset === 0 ? 0 : source.text.lastIndexOf('\n', offset - 1) + 1
}

/** Where a line ends, before its break. */
export function lineEnd(text: string, offset: number): number {
  return skip(/[^\n]*/y, text, offset)
}

/** Where the lines of a pair or an item end. A comment below it that is indented further still belongs to it. */
export function endOfLines(text: string, end: number, indent: number): number {
  return skip(new RegExp(`(?:\\n {${indent + 1},}#.*)*`, 'y'), text, lineEnd(text, end))
}

/** Where a sticky pattern ends, or else where it was tried. */
export function skip(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}
