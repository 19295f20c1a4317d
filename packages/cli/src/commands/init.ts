import { init as writeProjectFile, type Workspace } from '@yref/project'
import { oneLine, relativeName } from '@yref/project/internal'
import { withProgress } from '../output/progress.js'
import { count, choosePaint, tell } from '../output/terminal.js'

/** Writes a project file from the entries that are found. */
export async function init(workspace: Workspace): Promise<number> {
  const { file, targets, withSecrets } = await withProgress('looking for entries', (onProgress) =>
    writeProjectFile(workspace, { onProgress }),
  )
  const paint = choosePaint(process.stderr)
  const names = targets.map((name) => paint('name', oneLine(`:${name}`))).join(' ')
  await tell(
    `${paint('good', `wrote ${relativeName(file)}`)} with ${count(targets.length, 'target')}: ${names}`,
  )
  for (const name of withSecrets)
    await tell(oneLine(`:${name} holds secrets, and so has no output`))
  const next =
    withSecrets.length < targets.length
      ? 'look over its outputs, and then run: yref build'
      : 'next, run: yref check'
  await tell(paint('faint', next))
  return 0
}
