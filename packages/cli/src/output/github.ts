import type { Diagnostic } from '@yref/core'
import { relativeName } from '@yref/project/internal'

/** A diagnostic as a GitHub Actions workflow command, which annotates its line. */
export function annotation({ severity, code, message, location, chain, help }: Diagnostic): string {
  const place = location && {
    file: relativeName(location.path),
    line: location.line,
    col: location.column,
  }
  const properties = Object.entries({ ...place, title: code }).map(([name, value]) => {
    return `${name}=${escaped(String(value), /[%:,\p{Cc}]/gu)}`
  })
  const lines = [
    message,
    ...chain.map(
      ({ location: { path, line, column }, label }) =>
        `reached from ${relativeName(path)}:${line}:${column} (${label})`,
    ),
    ...(help === undefined ? [] : [`help: ${help}`]),
  ]
  return `::${severity} ${properties.join(',')}::${escaped(lines.join('\n'), /(?!\t)[%\p{Cc}]/gu)}\n`
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent)
}
