import type { Diagnostic } from '@yref/core'
import type { LiveProject } from '@yref/project/internal'
import { distance } from 'fastest-levenshtein'
import { offsetOf, type Edit, type Span } from './places.js'

/** An error or a warning, with the stretch to mark. */
export interface Fault extends Span {
  readonly diagnostic: Diagnostic
}

const END_OF_LINE = 10_000
const GUESS = /did you mean (?:"([^"]+)"|(![^\s?]+))\?/
/** The ways to cut a text into words, from whole paths down to single names. */
const WORDS = [
  /[^\s,[\]{}"']+/g,
  /[^\s,[\]{}"'#*$:]+/g,
  /[^\s,[\]{}"'#*$:/]+/g,
  /[^\s,[\]{}"'#*$:/.]+/g,
]

/** The faults of a project, by the file that has them. */
export function faultsIn(project: LiveProject): Map<string, Fault[]> {
  const byFile = new Map<string, Fault[]>()
  for (const diagnostic of project.diagnostics) {
    const { location, end: last } = diagnostic
    if (!location) continue
    const { path, ...start } = location
    // A mark under all of a large mapping would hide the ones inside it.
    const end = last?.line === start.line ? last : { line: start.line, column: END_OF_LINE }
    const fault = { path, start, end, diagnostic }
    if (byFile.get(path)?.push(fault) === undefined) byFile.set(path, [fault])
  }
  return byFile
}

/** The edit that takes a fault's "did you mean" at its word: the most alike text in the fault gives way. */
export function fixFor(project: LiveProject, { path, start, diagnostic }: Fault): Edit | undefined {
  const [, quoted, tag] = GUESS.exec(`${diagnostic.message} ${diagnostic.help}`) ?? []
  const meant = quoted ?? tag
  const text =
    project.textOf(path)?.replace(/\r\n?/g, '\n') ??
    project.loads.find(({ reach }) => reach.has(path))?.sourceOf(path)?.text
  if (meant === undefined || text === undefined) return undefined

  const [from, to] = [offsetOf(text, start), offsetOf(text, diagnostic.end ?? start)]
  const faulty = text.slice(from, Math.min(to, from + END_OF_LINE))
  // A name with spaces is found by the message, which quotes it.
  const named = [...diagnostic.message.matchAll(/"([^"]+)"/g)].map(([, word = '']) => ({
    word,
    index: faulty.indexOf(word),
  }))
  const words = WORDS.flatMap((pattern) =>
    [...faulty.matchAll(pattern)].map(({ 0: word, index }) => ({ word, index })),
  )
  const gap = ({ word }: { word: string }): number =>
    distance(word, meant) / Math.max(word.length, meant.length)
  const [wrong] = [...named, ...words]
    .filter(({ word, index }) => index >= 0 && word !== meant)
    .filter(({ word }) => word.startsWith('!') === meant.startsWith('!'))
    .sort((a, b) => gap(a) - gap(b))
  if (!wrong) return undefined

  const lines = text.slice(0, from + wrong.index).split('\n')
  const at = { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
  return { path, start: at, end: { ...at, column: at.column + wrong.word.length }, text: meant }
}
