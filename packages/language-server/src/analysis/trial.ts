import { toYaml, type Extent, type Report } from '@yref/core'
import type { LiveProject } from '@yref/project/internal'

const PATIENCE_MS = 10_000

/**
 * What would change in any entry if some stretches became one text. Names can clash in ways that
 * only a plugin knows, so this loads the entries again.
 */
export async function differenceAfter(
  project: LiveProject,
  extents: readonly Extent[],
  text: string,
): Promise<string | undefined> {
  const texts = new Map<string, string>()
  const distinct = new Map(extents.map((each) => [`${each.source.path}\0${each.offset}`, each]))
  for (const { source, offset, end } of [...distinct.values()].sort(
    (a, b) => b.offset - a.offset,
  )) {
    const old = texts.get(source.path) ?? source.text
    texts.set(source.path, old.slice(0, offset) + text + old.slice(end))
  }
  for (const load of project.loads) {
    if (![...texts.keys()].some((file) => load.reach.has(file))) continue
    const [label, before] = [project.labelOf(load), load.verdict.report]
    const after = await project.tryOut(load.target, texts, PATIENCE_MS)
    if (!after) return `${label} takes too long to check`
    const fault = after.errors.find(({ code }, index) => code !== before.errors[index]?.code)
    if (fault) return `${label} would fail: ${fault.message}`
    if (before.documents && dataOf(before) !== dataOf(after))
      return `the result of ${label} would change`
  }
  return undefined
}

function dataOf({ documents }: Report): string | undefined {
  return documents && toYaml(documents)
}
