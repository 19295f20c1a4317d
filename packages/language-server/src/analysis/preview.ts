import { formatDiagnostic, withoutSecrets, YrefError, type Diagnostic } from '@yref/core'
import { formatResult } from '@yref/project'
import type { LiveProject } from '../live/live-project.js'

/** An entry's result, for a person to look at. */
export interface Preview {
  /** The names of the entries that use the file. */
  readonly entries: readonly string[]
  /** YAML with no secret in it. If the entry does not resolve, its errors as comments. */
  readonly text: string
}

const MOST_ERRORS = 20

/** The result of one entry that uses a file: the one of that name, or else the first. */
export function renderPreview(project: LiveProject, file: string, name?: string): Preview {
  const loads = project.loads.filter(({ reach }) => reach.has(file))
  const entries = loads.map((load) => project.nameEntry(load))
  const load = loads[Math.max(0, entries.indexOf(name ?? ''))]
  if (!load) return { entries, text: '# No entry uses this file, and it uses no other.\n' }

  const { documents, errors } = load.evaluation.report
  const { sortKeys, split } = load.target.style
  try {
    return {
      entries,
      text: documents
        ? formatResult(documents.map(withoutSecrets), { sortKeys, split })
        : writeAsComments(errors),
    }
  } catch (error) {
    if (error instanceof YrefError) return { entries, text: writeAsComments([error]) }
    throw error
  }
}

function writeAsComments(errors: readonly Diagnostic[]): string {
  const text = errors
    .slice(0, MOST_ERRORS)
    .map((each) => formatDiagnostic(each))
    .join('\n\n')
  return `${text.replace(/^/gm, '# ')}\n`
}
