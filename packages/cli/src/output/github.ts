import fs from 'node:fs'
import type { Diagnostic } from '@yref/core'
import { realPathSync, relativeName } from '@yref/project/internal'

/** How many errors GitHub shows for one step, and how many warnings. */
const MOST_SHOWN = 10

/** Diagnostics as GitHub Actions workflow commands, which annotate their lines. */
export function annotations(diagnostics: readonly Diagnostic[]): string {
  const root = workspaceRoot()
  const lines = diagnostics.map((each) => annotation(each, root))
  for (const severity of ['error', 'warning']) {
    const { length } = diagnostics.filter((each) => each.severity === severity)
    if (length <= MOST_SHOWN) continue
    // Notices are counted apart, so this one is shown.
    lines.push(
      `::notice title=yref::GitHub annotates only ${MOST_SHOWN} of these ${length} ${severity}s; the step's log has them all`,
    )
    // The log shows a command's message without its place.
    for (const each of diagnostics.filter((each) => each.severity === severity).slice(MOST_SHOWN)) {
      const place = each.location ? ` at ${formatPlace(each.location, root)}` : ''
      lines.push(escaped(`not annotated: ${severity}[${each.code}]${place}`, /[\p{Cc}#]/gu))
    }
  }
  return lines.map((line) => `${line}\n`).join('')
}

function annotation(diagnostic: Diagnostic, root: string): string {
  const { severity, code, message, location, chain, help } = diagnostic
  const place = location && {
    file: relativeName(location.path, root),
    line: location.line,
    col: location.column,
  }
  const properties = Object.entries({ ...place, title: code }).map(([name, value]) => {
    return `${name}=${escaped(String(value), /[%:,\p{Cc}]/gu)}`
  })
  const lines = [
    message,
    ...chain.map(({ location, label }) => `reached from ${formatPlace(location, root)} (${label})`),
    ...(help === undefined ? [] : [`help: ${help}`]),
  ]
  return `::${severity} ${properties.join(',')}::${escaped(lines.join('\n'), /(?!\t)[%\p{Cc}]/gu)}`
}

/** GitHub reads paths from the checkout, wherever the step runs. Those of diagnostics are real. */
function workspaceRoot(): string {
  const workspace = process.env.GITHUB_WORKSPACE
  return workspace && fs.existsSync(workspace) ? realPathSync(workspace) : process.cwd()
}

function formatPlace(location: NonNullable<Diagnostic['location']>, root: string): string {
  return `${relativeName(location.path, root)}:${location.line}:${location.column}`
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent)
}
