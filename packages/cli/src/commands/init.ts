import { init as writeProjectFile, type Workspace } from '@yref/project'
import { oneLine, relativeName } from '@yref/project/internal'
import { withProgress } from '../output/progress.js'
import { count, choosePaint, tell } from '../output/terminal.js'

const MOST_LISTED = 10

/** Writes a project file from the entries that are found. */
export async function init(workspace: Workspace): Promise<number> {
  const { file, targets, withSecrets, leftOut } = await withProgress(
    'looking for entries',
    (onProgress) => writeProjectFile(workspace, { onProgress }),
  )
  const paint = choosePaint(process.stderr)
  const names = targets.map((name) => paint('name', oneLine(`:${name}`))).join(' ')
  await tell(
    `${paint('good', `wrote ${relativeName(file)}`)} with ${count(targets.length, 'target')}${names && `: ${names}`}`,
  )
  for (const name of withSecrets)
    await tell(oneLine(`:${name} holds secrets, and so has no output`))
  if (leftOut.length > 0) {
    const shown = leftOut.slice(0, MOST_LISTED).map((each) => oneLine(relativeName(each)))
    const more = leftOut.length > MOST_LISTED ? ` and ${leftOut.length - MOST_LISTED} more` : ''
    await tell(
      `left out ${count(leftOut.length, 'file')} with nothing to build: ${shown.join(', ')}${more}`,
    )
  }
  const next =
    targets.length === 0
      ? 'split a file with "yref extract" or "yref factor", and then add it as a target'
      : withSecrets.length < targets.length
        ? 'look over its outputs, and then run: yref build'
        : 'next, run: yref check'
  await tell(paint('faint', next))
  return 0
}
