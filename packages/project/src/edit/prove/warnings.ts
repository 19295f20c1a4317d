// What the user should know of an edit that is right.
import type { Diagnostic } from '@yref/core'
import { describeTarget } from '../../config/target.js'
import { wouldBeCommitted } from '../../disk/gitignore.js'
import { isSecretFile } from '../../options/dialects.js'
import { makeWarning } from '../../report/faults.js'
import { relativeName } from '../../report/names.js'
import { findStats, isWritable } from '../../system/probes.js'
import { findRepository } from '../../system/real-path.js'
import { inTurn } from '../../tasks/evaluate.js'
import { listMovedFiles } from '../locate/moves.js'
import { listSecretFiles, type EditScope } from '../locate/scope.js'
import type { Preview } from './preview.js'

/** Warns of changed files that were not meant for editing, and of files that become less private. */
export async function listFileWarnings(scope: EditScope, preview: Preview): Promise<Diagnostic[]> {
  const secrets = await listSecrets(scope, preview)
  return [
    ...(await warnOfOutputs(scope, preview)),
    ...preview.changed.filter(isReadOnly).map(warnOfReadOnly),
    ...(await warnOfEndedSecrecy(scope, preview, secrets)),
    ...(await warnOfCommits(scope, preview, secrets)),
  ]
}

async function warnOfOutputs(scope: EditScope, { changed }: Preview): Promise<Diagnostic[]> {
  const outputs = await scope.mapOutputs()
  return changed.flatMap((file) => {
    const target = outputs.get(file)
    if (!target) return []
    const message = `"${relativeName(file)}" is the output of ${describeTarget(target)}, and the next build undoes this edit`
    const help = `to make it last, edit the entry "${relativeName(target.entry)}"`
    return makeWarning('edited-output', message, { at: target.outputAt, help })
  })
}

/** The system lets root write anything, so the mode counts too. */
function isReadOnly(file: string): boolean {
  const stats = findStats(file)
  return stats !== undefined && ((stats.mode & 0o222) === 0 || !isWritable(file))
}

function warnOfReadOnly(file: string): Diagnostic {
  return makeWarning(
    'read-only',
    `"${relativeName(file)}" is read-only, and is changed all the same`,
  )
}

/** The files that are secret to some entry, and the moved ones that have a secret name. */
async function listSecrets(scope: EditScope, { moves }: Preview): Promise<Set<string>> {
  const secrets = listSecretFiles(await scope.listEntries())
  for (const move of moves)
    for await (const file of listMovedFiles(scope.workspace.fs, move))
      if (isSecretFile(file, [])) secrets.add(file)
  return secrets
}

async function warnOfEndedSecrecy(
  scope: EditScope,
  preview: Preview,
  secrets: ReadonlySet<string>,
): Promise<Diagnostic[]> {
  if (secrets.size === 0) return []
  const entries = await scope.listEntries()
  const readers = new Set(await scope.findReaders(preview))
  const after = await inTurn(entries, async (entry) =>
    readers.has(entry) ? { report: await preview.load(entry.target) } : entry,
  )
  const staying = listSecretFiles(after)
  const plugins = entries.flatMap(({ target }) => target.options.plugins ?? [])
  return [...secrets]
    .map((file) => preview.follow(file))
    .filter((file) => !staying.has(file) && !isSecretFile(file, plugins))
    .map((file) =>
      makeWarning('exposed-secret', `"${relativeName(file)}" is no longer secret`, {
        help: 'messages and diffs may now show its lines',
      }),
    )
}

/** Text that git ignored must not slip into a commit. The new files of one edit share a folder, so one speaks for all. */
async function warnOfCommits(
  { workspace: { fs } }: EditScope,
  preview: Preview,
  secrets: ReadonlySet<string>,
): Promise<Diagnostic[]> {
  const journeys = [
    ...[...secrets].map((from) => ({ from, to: preview.follow(from) })),
    ...preview.newFiles
      .slice(0, 1)
      .flatMap((file) => file.from.map(({ path }) => ({ from: path, to: file.path }))),
  ]
  const warnings: Diagnostic[] = []
  for (const { from, to } of journeys) {
    if (from === to || !(await findRepository(fs, from))) continue
    if ((await wouldBeCommitted(fs, from)) || !(await wouldBeCommitted(fs, to))) continue
    const message = `git ignores "${relativeName(from)}", but not "${relativeName(to)}"`
    warnings.push(
      makeWarning('exposed-secret', message, { help: 'if it is private, add it to .gitignore' }),
    )
  }
  return warnings
}
