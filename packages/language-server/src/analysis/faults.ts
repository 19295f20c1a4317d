import type { Diagnostic } from '@yref/core'
import type { LiveProject } from '../live/live-project.js'
import type { Edit, Span } from './places.js'

/** An error or a warning, with the stretch to mark. */
export interface Fault extends Span {
  readonly diagnostic: Diagnostic
}

const END_OF_LINE = 10_000

/** The faults of a project, by the file that has them. */
export function groupFaults(project: LiveProject): Map<string, Fault[]> {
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

/** The edit that a fault suggests, if it knows which text is to give way. */
export function toQuickFix({ diagnostic: { suggestion } }: Fault): Edit | undefined {
  if (!suggestion?.location || !suggestion.end) return undefined
  const { path, ...start } = suggestion.location
  return { path, start, end: suggestion.end, text: suggestion.text }
}
