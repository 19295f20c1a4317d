// Takes the text of a value out of its file, as a document of its own.
import { describeSyntax, type SourceNode, type WrittenNode } from '@yref/core'
import { applyEdits, type TextEdit } from '../edit/splice.js'
import {
  dedent,
  endOfEntry,
  endOfLines,
  GAP,
  isBlockScalar,
  lineEnd,
  lineStart,
  measureIndent,
  skip,
  skipColon,
  startOfBlock,
} from '../edit/written.js'

/** The stretch of a file that a value takes up, from the colon or the dash before it. */
export interface Cut {
  readonly written: WrittenNode
  /** The real path of the file that it goes to. */
  readonly file: string
  readonly offset: number
  /** Where the value's own text starts, after its tag, its anchor and the comments among them. */
  readonly start: number
  readonly end: number
}

/** The tag and the anchor of a value that is left out. */
const PROPERTIES = /(?:[ \t]*[&!][^\s,[\]{}]*)*/y
/** In the first column these are markers and directives, and anywhere else text. */
const MARKER = /^(?:---|\.\.\.|%|#!)/m

/** Finds the stretch that a value takes up. */
export function measureCut(written: WrittenNode, file: string): Cut {
  const { node, parent, isInBrackets } = written
  const { text } = node.source
  const offset = findOpening(written)
  const syntax = describeSyntax(node)
  if (syntax.style === 'left-out') {
    // It stands at its tag, on the last character of its anchor, or else before the opening.
    const last = node.kind === 'tagged' ? node.offset : Math.max(node.offset + 1, syntax.end)
    const end = skip(PROPERTIES, text, node.offset < offset ? offset : last)
    return { written, file, offset, start: end, end }
  }
  const block = findBlock(written)
  const start = block ? startOfBlock(block) : syntax.start
  const hasOwnLines = block || isBlockScalar(node) || text.slice(offset, start).includes('\n')
  const end =
    hasOwnLines && !isInBrackets ? endOfLines(text, syntax.end, measureIndent(parent)) : syntax.end
  return { written, file, offset, start, end }
}

/** The edit that puts a reference in the value's place. The anchor stays, and so does the comment on the key's line. */
export function replaceCut(cut: Cut, reference: string): TextEdit {
  const { written, offset, end } = cut
  const { source } = written.node
  const { anchors, staying } = readHead(cut)
  const words = [...anchors, reference].join(' ')
  const isSpaced =
    offset > lineStart({ source, offset }) && !/[\s[{]/.test(source.text.charAt(offset - 1))
  const hasColon = !written.key || source.text[offset - 1] === ':'
  const text = `${hasColon ? '' : ':'}${isSpaced ? ' ' : ''}${words}${staying}`
  return { source, offset, end, text }
}

/** The text of the new file, with some edits made in it. */
export function writeCut(cut: Cut, edits: readonly TextEdit[]): string {
  const { written, start, end } = cut
  const { node, parent } = written
  const { tags, going } = readHead(cut)
  const shifted = edits.map((edit) => ({
    ...edit,
    offset: edit.offset - start,
    end: edit.end - start,
  }))
  const own = applyEdits(node.source.text.slice(start, end), shifted)
  const block = findBlock(written)
  const indent = Math.max(0, measureIndent(block ?? parent))
  const body = block ? ' '.repeat(indent) + own : [...tags, own].filter(Boolean).join(' ') || 'null'
  const above = [...(block ? tags : []), ...going].map((line) => `${line}\n`).join('')
  const flush = above + dedent(body, indent)
  if (!MARKER.test(flush) || (block && indent === 0)) return `${flush}\n`
  return `${flush.replace(/(?<=^|\n)(?=[^\n])/g, block ? '  ' : ' ')}\n`
}

function findBlock({ node, isInBrackets }: WrittenNode): Parameters<typeof measureIndent>[0] {
  const content = node.kind === 'tagged' ? node.content : node
  const isCollection = content.kind === 'mapping' || content.kind === 'sequence'
  return isCollection && !isInBrackets && describeSyntax(node).style === 'block'
    ? content
    : undefined
}

/** Just past the colon, the dash or the `---` that a value follows. */
function findOpening({ node, parent, key, isInBrackets }: WrittenNode): number {
  const { text } = node.source
  if (key) return skipColon(key)
  if (parent?.kind !== 'sequence') {
    const marker = [...text.slice(0, node.offset).matchAll(/^(?:---|\.\.\.)(?=\s)/gm)].at(-1)
    return marker?.[0] === '---' ? marker.index + 3 : skip(GAP, text, marker ? marker.index + 3 : 0)
  }
  const previous = parent.items[parent.items.indexOf(node) - 1]
  if (!previous) return isInBrackets ? skip(GAP, text, parent.offset + 1) : parent.offset + 1
  return isInBrackets
    ? skip(GAP, text, endOfItem(previous))
    : skip(GAP, text, lineEnd(text, endOfItem(previous))) + 1
}

function endOfItem(item: SourceNode): number {
  const last = item.kind === 'mapping' ? item.entries.at(-1) : undefined
  return Math.max(describeSyntax(item).end, last ? endOfEntry(last) : item.offset + 1)
}

/** What stands between the colon and the value, sorted by where it goes. */
function readHead({ written, offset, start }: Cut): {
  anchors: string[]
  tags: string[]
  /** The comment on the key's line, with the spaces before it. */
  staying: string
  going: string[]
} {
  const head = written.node.source.text.slice(offset, start)
  const words: string[] = head.match(/#.*|\S+/g) ?? []
  const [, staying = ''] = (!written.isInBrackets && /^[^\n]*?([ \t]+#.*)/.exec(head)) || []
  return {
    anchors: words.filter((word) => word.startsWith('&')),
    tags: words.filter((word) => word.startsWith('!')),
    staying,
    going: words.filter((word) => word.startsWith('#')).slice(staying ? 1 : 0),
  }
}
