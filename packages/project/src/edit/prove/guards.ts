// What no edit may do, whatever becomes of the results.
import path from 'node:path'
import { YrefError } from '@yref/core'
import { describeTarget } from '../../config/target.js'
import { Confinement } from '../../config/trust.js'
import { relativeName } from '../../report/names.js'
import { probeKind } from '../../system/real-path.js'
import { requireFreePath } from '../locate/moves.js'
import { listSecretFiles, type EditScope } from '../locate/scope.js'
import { rawText } from '../text/splice.js'
import type { Preview } from './preview.js'

/** Refuses an edit that would overwrite a file, leak a secret, or write where it must not. */
export async function guardFiles(scope: EditScope, preview: Preview): Promise<void> {
  await refuseSecretText(scope, preview)
  for (const file of preview.newFiles) await requireFreePath(scope.workspace.fs, file.path)
  await confine(scope, preview)
  if (preview.changesNames) await refuseOutputs(scope, preview)
}

/** The error for a change that would leave a JSON file readable only as YAML. */
export function findBrokenJson({ changes }: Preview): YrefError | undefined {
  const broken = changes.find(
    ({ path, before, after }) =>
      /\.json$/i.test(path) && before && isJson(before) && !isJson(after),
  )
  if (!broken) return undefined
  const message = `"${relativeName(broken.path)}" is JSON, which has no way to say this`
  return new YrefError('not-editable', message, { help: 'nothing was written' })
}

function isJson(bytes: Uint8Array): boolean {
  try {
    JSON.parse(rawText(bytes).replace(/^\ufeff/, ''))
    return true
  } catch (error) {
    if (error instanceof SyntaxError) return false
    throw error
  }
}

/** A file may be secret only by way of another entry, whose secrets file includes it. */
async function refuseSecretText(scope: EditScope, { newFiles }: Preview): Promise<void> {
  if (newFiles.length === 0) return
  const secrets = listSecretFiles(await scope.listEntries())
  const secret = newFiles.flatMap(({ from }) => from).find((source) => secrets.has(source.path))
  if (!secret) return
  const message = `"${relativeName(secret.path)}" is secret, and a new file would not be`
  throw new YrefError('not-editable', message)
}

/** Refuses a change that a project file which was only found has led out of its folder. */
async function confine(scope: EditScope, { changed, newFiles, moves }: Preview): Promise<void> {
  const { workspace } = scope
  for (const file of changed)
    for (const project of await scope.listProjects(await scope.findReaders({ changed: [file] })))
      await new Confinement(workspace.fs, project).writing(file, undefined)

  const home = await workspace.findProject(workspace.cwd)
  if (!home) return
  const files = [
    ...newFiles.map((file) => file.path),
    ...moves.flatMap(({ from, to }) => [path.dirname(from), to, ...changed]),
  ]
  for (const file of files) await new Confinement(workspace.fs, home).writing(file, undefined)
}

/** The next build would overwrite a file that arrives where a target writes. */
async function refuseOutputs(scope: EditScope, preview: Preview): Promise<void> {
  for (const [file, target] of await scope.mapOutputs()) {
    const arrives =
      !(await probeKind(scope.workspace.fs, file)) && (await probeKind(preview.fs, file))
    if (arrives !== 'file') continue
    const message = `"${relativeName(file)}" is the output of ${describeTarget(target)}`
    throw new YrefError('output-is-input', message, {
      at: target.outputAt,
      help: 'the next build would overwrite it; choose another name',
    })
  }
}
