import { formatDiagnostic, type Diagnostic } from '@yref/core'
import type { Compiled } from '../compile/compiler.js'

interface Log {
  message: string
  plugin: string
  pluginCode?: string
  id?: string
  loc?: { file: string; line: number; column: number }
}

/** What the plugin contexts of Rollup, Rolldown and Vite's dev server have in common. */
export interface Reporter {
  /** Shows a warning. */
  warn(log: Log): void
  /** Fails the module. */
  error(log: Log): never
}

/** A module, as a `load` or `transform` hook gives it. */
export interface Module {
  /** The JavaScript. */
  code: string
  /** Empty, since no line of the module stands for a line of YAML. */
  map: { mappings: '' }
}

/** Shows the warnings, and then gives the module or fails. */
export function report(reporter: Reporter, { code, errors, warnings }: Compiled): Module {
  for (const warning of warnings) reporter.warn(toLog([warning]))
  if (code !== undefined) return { code, map: { mappings: '' } }
  const log = toLog(errors)
  // The fault is in the YAML, so a trace through this plugin would only hide the message.
  return reporter.error(Object.assign(new Error(log.message), log, { stack: '' }))
}

function toLog(diagnostics: readonly Diagnostic[]): Log {
  const { code, location } = diagnostics[0] ?? {}
  return {
    message: diagnostics.map((each) => formatDiagnostic(each)).join('\n\n'),
    plugin: 'yref',
    // Without it, Vite adds the lines around `loc`, even those of a secret file.
    pluginCode: code,
    ...(location && {
      id: location.path,
      loc: { file: location.path, line: location.line, column: location.column - 1 },
    }),
  }
}
