import { createLoader, type Diagnostic } from '@yref/core'
import { distinct, readSchema } from '@yref/project/internal'
import { annotation } from '../output/github.js'
import { count, paintFor, plain, print, report, tell, type Paint } from '../output/terminal.js'
import type { Workspace } from '../arguments/workspace.js'

/** The flags of `yref check`. */
export interface CheckFlags {
  schema?: string
  format: 'text' | 'json' | 'github'
}

/** Reports every independent error and warning of some files, each once. */
export async function check(
  workspace: Workspace,
  files: readonly string[],
  flags: CheckFlags,
): Promise<number> {
  const schema =
    flags.schema === undefined ? undefined : await readSchema(flags.schema, workspace.options)
  // Entries often share files, which then are parsed once.
  const loader = createLoader({ ...workspace.options, cache: true })
  const found: Diagnostic[][] = []
  const entries = new Set(files)
  for (const file of entries) {
    const { errors, warnings } = await loader.check(await workspace.input(file), { schema })
    found.push([...warnings, ...errors])
  }

  const diagnostics = distinct(found.flat())
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length
  const status = errors > 0 ? 1 : 0
  const summary = (paint: Paint): string => {
    const warnings = diagnostics.length - errors
    const errorCount = paint(errors > 0 ? 'bad' : 'good', count(errors, 'error'))
    const warningCount = paint(warnings > 0 ? 'warning' : 'good', count(warnings, 'warning'))
    return `checked ${count(entries.size, 'file')}: ${errorCount}, ${warningCount}`
  }

  if (flags.format === 'github')
    await print(`${diagnostics.map(annotation).join('')}${summary(plain)}\n`, status)
  else {
    if (flags.format === 'json') await print(`${JSON.stringify(diagnostics, null, 2)}\n`, status)
    else await report(diagnostics)
    await tell(
      (flags.format === 'text' && diagnostics.length > 0 ? '\n' : '') +
        summary(paintFor(process.stderr)),
    )
  }
  return status
}
