import type { TextEdit } from '@yref/project'
import { applyEdits, findDifferences } from '@yref/project/internal'
import type { LiveProject } from '../live/live-project.js'

const PATIENCE_MS = 10_000

/**
 * What some edits would change in any entry, in words. Names can clash in ways that only a plugin
 * knows, so this loads the entries again.
 */
export async function describeEffect(
  project: LiveProject,
  edits: readonly TextEdit[],
): Promise<string | undefined> {
  const texts = new Map<string, string>()
  for (const { source } of edits) {
    if (texts.has(source.path)) continue
    const own = edits.filter((edit) => edit.source.path === source.path)
    texts.set(source.path, applyEdits(source.unmaskedText ?? source.text, own))
  }
  for (const load of project.loads) {
    if (![...texts.keys()].some((file) => load.reach.has(file))) continue
    const [label, before] = [project.nameEntry(load), load.evaluation.report]
    const after = await project.tryOut(load.target, texts, PATIENCE_MS)
    if (!after) return `${label} takes too long to check`
    const fault = after.errors.find(({ code }, index) => code !== before.errors[index]?.code)
    if (fault) return `${label} would fail: ${fault.message}`
    if (before.documents && findDifferences(before.documents, after.documents ?? []).length > 0)
      return `the result of ${label} would change`
  }
  return undefined
}
