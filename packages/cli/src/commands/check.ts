import { check as checkTargets, type Workspace } from '@yref/project'
import { readFileArgument } from '../arguments/targets.js'
import { addFlags } from '../output/flag-advice.js'
import { annotations } from '../output/github.js'
import { withProgress } from '../output/progress.js'
import { count, choosePaint, plain, print, report, tell, type Paint } from '../output/terminal.js'

/** The flags of `yref check`. */
export interface CheckFlags {
  schema?: string
  strict?: boolean
  unused?: boolean
  format: 'text' | 'json' | 'github'
}

/** Reports every independent error and warning of some files, folders and targets, each once. */
export async function check(
  workspace: Workspace,
  names: readonly string[],
  { format, strict, unused }: CheckFlags,
): Promise<number> {
  const what = await Promise.all(
    [...new Set(names)].map((name) => readFileArgument(workspace, name)),
  )
  const { targets, diagnostics } = await withProgress('checking', (onProgress) =>
    checkTargets(workspace, what, { unused, onProgress }),
  )

  const errors = diagnostics.filter(({ severity }) => severity === 'error').length
  const warnings = diagnostics.length - errors
  const status = errors > 0 || (strict && warnings > 0) ? 1 : 0
  const summary = (paint: Paint): string => {
    const errorCount = paint(errors > 0 ? 'bad' : 'good', count(errors, 'error'))
    const warningCount = paint(warnings > 0 ? 'warning' : 'good', count(warnings, 'warning'))
    const noun =
      targets.length > 0 && targets.every(({ name }) => name !== undefined) ? 'target' : 'file'
    return `checked ${count(targets.length, noun)}: ${errorCount}, ${warningCount}`
  }

  if (format === 'github')
    await print(`${annotations(addFlags(diagnostics))}${summary(plain)}\n`, status)
  else {
    if (format === 'json')
      await print(`${JSON.stringify(addFlags(diagnostics), null, 2)}\n`, status)
    else await report(diagnostics)
    await tell(
      (format === 'text' && diagnostics.length > 0 ? '\n' : '') +
        summary(choosePaint(process.stderr)),
    )
  }
  return status
}
