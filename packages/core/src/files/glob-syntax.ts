import { CLASS, compileClass } from './glob-class.js'

/** One piece of a pattern for a name. */
export type Part =
  | { readonly kind: 'char'; readonly char: string }
  | { readonly kind: 'any' | 'star' }
  | { readonly kind: 'class'; readonly members: RegExp; readonly negated: boolean }
  | Group

/** An extended glob, such as `+(a|b)`. */
export interface Group {
  readonly kind: 'group'
  /** One of `?*+@!`. */
  readonly sign: string
  readonly choices: readonly (readonly Part[])[]
}

/** What stands between two slashes of a pattern. */
export interface Segment {
  /** As it was written. */
  readonly text: string
  readonly parts: readonly Part[]
}

const TOKENS = new RegExp(String.raw`\\.|${CLASS}|[?*+@!]\(|.`, 'gsu')
const OPENS_GROUP = /^[?*+@!]\($/

/** Reads a pattern that has no braces. A bracket that is never closed stands for itself. */
export function parseSegments(pattern: string): Segment[] {
  const tokens = splitUnclosedGroups(pattern.match(TOKENS) ?? [])
  const segments: Segment[] = []
  let [start, depth] = [0, 0]
  for (let at = 0; at <= tokens.length; at++) {
    const token = tokens[at] ?? '/'
    if (OPENS_GROUP.test(token) || (token === '(' && depth > 0)) depth++
    else if (token === ')' && depth > 0) depth--
    else if (token === '/' && depth === 0) {
      const own = tokens.slice(start, at)
      segments.push({ text: own.join(''), parts: parseChoices(own.values(), false).flat() })
      start = at + 1
    }
  }
  return segments
}

/** Splits each `@(` that nothing closes into two ordinary characters. */
function splitUnclosedGroups(tokens: readonly string[]): string[] {
  const open: number[] = []
  for (const [at, token] of tokens.entries()) {
    if (token === '(' || OPENS_GROUP.test(token)) open.push(at)
    else if (token === ')') open.pop()
  }
  const unclosed = new Set(open)
  return tokens.flatMap((token, at) => (unclosed.has(at) ? [...token] : token))
}

/** Reads up to the end of the group, or of the tokens. */
function parseChoices(tokens: Iterator<string>, inGroup: boolean): Part[][] {
  let parts: Part[] = []
  const choices = [parts]
  let plainBrackets = 0
  for (let next = tokens.next(); !next.done; next = tokens.next()) {
    const token = next.value
    const isOwn = inGroup && plainBrackets === 0
    if (isOwn && token === ')') break
    if (isOwn && token === '|') choices.push((parts = []))
    else if (OPENS_GROUP.test(token)) {
      parts.push({ kind: 'group', sign: token.charAt(0), choices: parseChoices(tokens, true) })
    } else {
      if (token === '(') plainBrackets++
      if (token === ')') plainBrackets--
      parts.push(parsePart(token))
    }
  }
  return choices
}

function parsePart(token: string): Part {
  if (token === '*') return { kind: 'star' }
  if (token === '?') return { kind: 'any' }
  if (token.length > 1 && token[0] === '[') return { kind: 'class', ...compileClass(token) }
  return { kind: 'char', char: token.length > 1 && token[0] === '\\' ? token.slice(1) : token }
}

/** Each of some parts, and each part within them. */
export function everyPart(parts: readonly Part[]): Part[] {
  const all = [...parts]
  for (const part of all) if (part.kind === 'group') all.push(...part.choices.flat())
  return all
}

/** The characters that some parts start with, up to the first wildcard. */
export function plainStart(parts: readonly Part[]): string[] {
  const chars: string[] = []
  for (const part of parts) {
    if (part.kind !== 'char') break
    chars.push(part.char)
  }
  return chars
}
