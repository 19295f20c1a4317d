import path from 'node:path'
import { holdSecret, type Diagnostic } from '@yref/core'
import type { Workspace } from '../config/workspace.js'
import { wouldBeCommitted } from '../disk/gitignore.js'
import { realPath } from '../system/real-path.js'
import { isSecretFile } from '../options/dialects.js'
import { isWritten } from '../output/documents.js'
import { makeWarning } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import type { LoadedTarget } from './entries.js'

/** Whether an entry's result has a secret in it, or would have if its secrets file were there. */
export function holdsSecrets({ target, report }: LoadedTarget): boolean {
  const { files, missing } = report.dependencies
  const isNamedSecret = (file: string): boolean => isSecretFile(file, target.options.plugins ?? [])
  if (!report.documents) return [...files, ...missing].some(isNamedSecret)
  // Most results need no search. A user's tag may open any file as a secret one.
  return (
    (files.some(isNamedSecret) ||
      target.modules.length > 0 ||
      report.dependencies.links.some(isNamedSecret)) &&
    holdSecret(report.documents)
  )
}

/** Warns of each output that holds a secret, and that git would commit. */
export async function warnOfExposedSecrets(
  { fs, cwd }: Workspace,
  loaded: readonly LoadedTarget[],
): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = []
  for (const { target, report } of loaded) {
    if (!isWritten(target) || !report.documents || !holdsSecrets({ target, report })) continue
    const file = await realPath(fs, path.resolve(cwd, target.output ?? ''))
    if (!(await wouldBeCommitted(fs, file))) continue
    warnings.push(
      makeWarning(
        'exposed-secret',
        `"${relativeName(file)}" holds a secret, and git does not ignore it`,
        {
          at: target.outputAt,
          help: 'add it to .gitignore; if git tracks it, also run "git rm --cached" on it',
        },
      ),
    )
  }
  return warnings
}
