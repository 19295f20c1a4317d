import { dirname } from 'node:path'
import { YrefError, type Diagnostic, type Resolution } from '@yref/core'
import { watch } from '@yref/project'
import {
  distinct,
  doubtAboutName,
  formatOf,
  mattersIn,
  oneLine,
  refuseIfGlobbed,
  render,
  replaceFile,
  type Format,
} from '@yref/project/internal'
import { count, paintFor, print, report, tell } from '../output/terminal.js'
import { isStdin } from '../arguments/input.js'
import type { Workspace } from '../arguments/workspace.js'

/** The flags of `yref build`. */
export interface BuildFlags {
  format?: Format
  output?: string
  sortKeys?: boolean
  split?: boolean
  watch?: boolean
}

const STDIN = 0

/** Compiles a file, once or whenever it changes. */
export async function build(
  workspace: Workspace,
  file: string,
  flags: BuildFlags,
): Promise<number> {
  const output = flags.output === '-' || flags.output === '/dev/stdout' ? undefined : flags.output
  if (output !== undefined && !output.startsWith('/dev/'))
    workspace = workspace.writingTo(dirname(output))
  const format = flags.format ?? formatOf(output)
  const matters = (warning: Diagnostic): boolean => mattersIn(format, warning)
  const doubt = output === undefined || flags.format ? undefined : doubtAboutName(output)
  if (doubt) await report([doubt])
  const emit = async ({ documents, dependencies }: Resolution, separator = ''): Promise<void> => {
    const text = render(documents, { ...flags, format })
    if (output === undefined) return print(separator + text)
    refuseIfGlobbed(output, dependencies)
    replaceFile(output, text, [
      ...dependencies.files,
      ...workspace.modules,
      ...(isStdin(file) ? [STDIN] : []),
    ])
  }

  if (!flags.watch) {
    await emit(await workspace.resolve(file, matters))
    return 0
  }
  if (isStdin(file)) throw new YrefError('bad-option', '--watch needs a file, not stdin')

  const paint = paintFor(process.stderr)
  let separator = ''
  // A failed load has warnings too, and one may be the cause.
  const warnings: Diagnostic[] = []
  await watch(file, workspace.collectingInto(warnings), async (outcome) => {
    // Loads that changed nothing have added theirs again.
    await report(
      (outcome instanceof YrefError ? distinct(warnings) : outcome.warnings).filter(matters),
    )
    warnings.length = 0
    let status = paint('good', output === undefined ? 'built' : `wrote ${oneLine(output)}`)
    try {
      if (outcome instanceof YrefError) throw outcome
      await emit(outcome, separator)
      // Results that follow each other on stdout stay one valid stream.
      if (format === 'yaml') separator = '---\n'
    } catch (error) {
      if (!(error instanceof YrefError)) throw error
      await report([error])
      status = paint('bad', 'failed')
    }
    const files = count(outcome.dependencies?.files.length ?? 0, 'file')
    await tell(
      `${paint('faint', new Date().toTimeString().slice(0, 8))} ${status}${paint('faint', `; watching ${files}`)}`,
    )
  }).done
  return 0
}
