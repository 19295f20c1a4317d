import { type Location, type Place } from '@yref/core'
import { planExtractAtKey } from '@yref/project/internal'
import type { LiveProject } from '../live/live-project.js'
import { covers, measureReference, placeCursor, toSpan, walkNodes, type Edit } from './places.js'

/** The key at a point, if its value is a list or a mapping that could have a file of its own. */
export function findExtractableKey(project: LiveProject, at: Location): Place | undefined {
  const cursor = placeCursor(project, at)
  if (!cursor || cursor.source.secret || /\.jsonc?$/i.test(at.path)) return undefined
  for (const [node] of walkNodes(cursor.source))
    for (const { key, value } of node.kind === 'mapping' ? node.entries : []) {
      const content = value.kind === 'tagged' ? value.content : value
      const isCollection = content.kind === 'mapping' || content.kind === 'sequence'
      if (isCollection && key.kind === 'scalar' && covers(measureReference(key), cursor)) return key
    }
  return undefined
}

/** The new file and the edits that move a key's value into it. It throws where `yref extract` refuses. */
export async function extractAtKey(
  project: LiveProject,
  key: Place,
): Promise<{ edits: Edit[]; file: string; text: string }> {
  const targets = project.loads.map(({ target }) => target)
  // The process's own working directory may be another workspace folder.
  const workspace = project.workspace.with({ cwd: project.root })
  const { edits, ...created } = await planExtractAtKey(workspace, targets, key)
  return { ...created, edits: edits.map((edit) => ({ ...toSpan(edit), text: edit.text })) }
}
