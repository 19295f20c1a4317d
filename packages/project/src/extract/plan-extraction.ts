import { YrefError, type Source } from '@yref/core'
import { describePlace, findDifferences } from '../compare/comparer.js'
import { describeTarget } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import {
  checkNewFiles,
  confine,
  EditedWorkspace,
  findProjects,
  listHiddenFiles,
  reads,
  wouldBreak,
} from '../edit/affected.js'
import { checkProject } from '../edit/move-check.js'
import type { Plan } from '../edit/patch.js'
import { rawText, spliceFiles, type FileChange, type TextEdit } from '../edit/splice.js'
import { relativeName } from '../report/names.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { Borders } from './borders.js'
import { replaceCut, writeCut, type Cut } from './cut.js'
import { listFileTags, spellFileTag } from './file-tags.js'

/** What is to be extracted. */
export interface Extraction {
  /** The entry that it was asked of. */
  readonly own: LoadedTarget
  /** The other entries that must stay as they are. */
  readonly others: readonly LoadedTarget[]
  readonly source: Source
  readonly cuts: readonly Cut[]
  readonly tag?: string
}

/** Works out an extraction, and proves by resolving again that no result changes. */
export async function planExtraction(
  workspace: Workspace,
  { own, others, source, cuts, tag: asked }: Extraction,
): Promise<Plan & { edits: readonly TextEdit[] }> {
  if (source.secret || /\.jsonc?$/i.test(source.path)) {
    const reason = source.secret
      ? 'is secret, and a new file would not be'
      : 'is JSON, which has no tags'
    throw new YrefError('not-editable', `"${relativeName(source.path)}" ${reason}`)
  }
  await checkNewFiles(
    workspace,
    cuts.map(({ file }) => file),
  )
  const entries = [own, ...others]
  const borders = new Borders(source, cuts)
  const readers = entries.filter((entry) => reads(entry, source.path))
  const rewrites = [
    ...(await borders.rewritePaths(workspace, readers)),
    ...borders.rewriteAliases(),
  ]
  const inner = new Map<Cut | undefined, TextEdit[]>([undefined, ...cuts].map((cut) => [cut, []]))
  for (const edit of rewrites) inner.get(borders.findCut(edit))?.push(edit)

  const texts = new Map<string, string>()
  for (const cut of cuts) {
    const directives = await borders.copyDirectives(workspace, own, cut)
    texts.set(cut.file, directives + writeCut(cut, inner.get(cut) ?? []))
  }

  const refusals: YrefError[] = []
  for (const tag of listFileTags(own, source, asked)) {
    const references = cuts.map((cut) =>
      replaceCut(cut, spellFileTag(tag, source.path, cut.file, cut.written.isInBrackets)),
    )
    const edits = [...(inner.get(undefined) ?? []), ...references]
    const changed = await spliceFiles(workspace.fs, edits)
    await confine(workspace, entries, changed)
    const changes = [
      ...changed,
      ...encodeNewFiles(
        texts,
        changed.find(({ path }) => path === source.path),
      ),
    ]
    const refusal = await findRefusal(workspace, entries, changes)
    if (refusal) refusals.push(refusal)
    else {
      const secrets = listHiddenFiles(entries, edits)
      return { moves: [], changes, edits, secrets, warnings: [], inputs: [] }
    }
  }
  throw refusals[0] ?? new YrefError('not-editable', 'there is no tag to leave in its place')
}

/** The new files end their lines as the old one does. */
function encodeNewFiles(texts: ReadonlyMap<string, string>, old?: FileChange): FileChange[] {
  const [lineBreak = '\n'] = (old?.before && /\r?\n/.exec(rawText(old.before))) ?? []
  return [...texts].map(([path, text]) => ({
    path,
    before: undefined,
    after: Buffer.from(text.replaceAll('\n', lineBreak)),
  }))
}

async function findRefusal(
  workspace: Workspace,
  entries: readonly LoadedTarget[],
  changes: readonly FileChange[],
): Promise<YrefError | undefined> {
  const preview = new EditedWorkspace(workspace, [], changes)
  const changed = changes.filter(({ before }) => before)
  for (const entry of entries) {
    const { target, report } = entry
    // A new file may also be found by a glob, or by a tag that misses it today.
    const { globs, missing } = report.dependencies
    if (globs.length + missing.length === 0 && !changed.some(({ path }) => reads(entry, path)))
      continue
    const { errors, documents = [] } = await preview.load(target)
    if (errors[0] && errors.length > report.errors.length) return wouldBreak(target, errors[0])
    const [difference] = report.documents ? findDifferences(report.documents, documents) : []
    if (difference)
      return new YrefError(
        'would-change',
        `${describePlace(difference)} would change in ${describeTarget(target)}`,
        { at: difference.before, help: 'nothing was written' },
      )
  }
  for (const project of await findProjects(workspace, entries)) {
    const { targets } = await workspace.makeTargets(project)
    await checkProject(preview, project.file, targets, 'new file')
  }
  return undefined
}
