import path from 'node:path'
import { YrefError, type Diagnostic } from '@yref/core'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { isInside, probeKind, realPath } from '../system/real-path.js'
import { unpackFaults, throwFaults, makeWarning } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import { selectIfPresent, withItsOwnConfig } from './pairs.js'
import type { Revision } from './revision.js'

const LARGEST_MODULE = 2 ** 26

/** What a name stood for at a revision, by the project file of that time. */
export async function oldTargets(
  workspace: Workspace,
  revision: Revision,
  name: string | undefined,
): Promise<Target[]> {
  const old = await withItsOwnConfig(workspace.with({ fs: revision.fs }))
  const targets = await selectIfPresent(old, name)
  throwFaults([...revision.faults])
  // Both of these would be compared with themselves, and so seem unchanged.
  for (const { options, entry, name } of targets) {
    if (options.fs !== old.fs)
      throw new YrefError('bad-option', '--rev cannot be used with a config that has its own "fs"')
    const file = await realPath(old.fs, path.resolve(old.cwd, entry))
    if (name === undefined && !isInside(revision.root, file))
      throw new YrefError('bad-option', `"${entry}" lies outside this repository`, {
        help: 'run yref in the repository that holds it',
      })
  }
  return targets
}

/** Warns of each module that was different, since both sides run today's. */
export async function changedModules(
  { fs }: Workspace,
  revision: Revision,
  targets: readonly Target[],
): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = []
  for (const file of new Set(targets.flatMap(({ modules }) => modules))) {
    if ((await probeKind(revision.fs, file)) !== 'file') continue
    const [before, after] = await Promise.all(
      [revision.fs, fs].map(async (side) =>
        new TextDecoder().decode(await side.read(file, LARGEST_MODULE)).replaceAll('\r\n', '\n'),
      ),
    )
    if (before === after) continue
    const message = `"${relativeName(file)}" has changed, but both sides use it as it is now`
    warnings.push(
      makeWarning('module-changed', message, { help: 'what that changes is not shown' }),
    )
  }
  return warnings
}

/** Warns of each file under a git filter, whose content in the repository is not the file's. */
export function warnOfFilters({ filtered }: Revision): Diagnostic[] {
  return Array.from(filtered, ([file, { name, isActive }]) =>
    makeWarning(
      'filtered-file',
      `"${relativeName(file)}" is under the git filter "${name}", which yref does not run`,
      {
        help: isActive
          ? 'both sides use it as it is now, so a change in it is not shown'
          : 'the old side has what the repository stores for it',
      },
    ),
  )
}

/** Says that a fault is the old side's, whose lines are not those on the disk. */
export function atRevision(rev: string, fault: Diagnostic): Diagnostic {
  const fields = fault instanceof YrefError ? fault.toJSON() : fault
  return { ...fields, message: `at ${rev}: ${fields.message}` }
}

/** The same for what was thrown. A fault in the usage is thrown on. */
export function listOldFaults(rev: string, thrown: unknown): Diagnostic[] {
  const faults = unpackFaults(thrown)
  if (faults.some(({ code, location }) => code === 'bad-option' && !location)) throw thrown
  return faults.map((fault) => atRevision(rev, fault))
}
