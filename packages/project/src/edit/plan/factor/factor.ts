import path from 'node:path'
import { toNode, toYaml, YrefError, type MergeMarkers, type Result } from '@yref/core'
import type { Workspace } from '../../../config/workspace.js'
import { listTags } from '../../../options/dialects.js'
import { relativeName } from '../../../report/names.js'
import { realPath } from '../../../system/real-path.js'
import { inTurn } from '../../../tasks/evaluate.js'
import type { EditScope } from '../../locate/scope.js'
import { listReferenceForms, spellReference } from '../../paths/references.js'
import type { Plan } from '../../prove/choose.js'
import { expectSame } from '../../prove/claim.js'
import { runEdit, type EditOptions, type EditResult } from '../../run-edit.js'
import type { NewFile } from '../../text/splice.js'
import { OverlayWriter, renderShared } from './layers.js'
import { BASE, nameOverlays, readOriginal, type Original } from './originals.js'
import { COMMENT } from './outline.js'
import { joinSnippets, renderCollection } from './render.js'
import { Sharing, type Shared } from './shared.js'

/** One of the files that were factored. */
export interface FactoredFile {
  /** The real path of the file that was given, which is left as it is. */
  readonly original: string
  /** The real path of the new file that resolves to its data. */
  readonly entry: string
}

/** What `factor` did. */
export interface FactorResult extends EditResult {
  /** The files, in the order in which they were given. */
  readonly factored: readonly FactoredFile[]
  /** The targets that would build the originals from those, as text for the project file. */
  readonly targets: string
  /** How many lines there are, without comments and blank lines. */
  readonly lines: {
    /** In the originals. */
    readonly before: number
    /** In the new files. */
    readonly after: number
  }
}

/** A merge puts the keys of the base first, so their order may change. */
const SAME_DATA = { yaml11: true, spelling: true }

/**
 * Writes what most of some files share into `base.yaml` in a folder, and beside it one overlay for each
 * of them. It throws, and writes nothing, unless each overlay resolves to its original's data.
 */
export async function factor(
  workspace: Workspace,
  files: readonly string[],
  into: string,
  options: EditOptions = {},
): Promise<FactorResult> {
  if (files.length < 2) throw new YrefError('bad-option', 'factor takes two files or more')
  let originals: Original[] = []
  let newFiles: NewFile[] = []
  const plan = async (scope: EditScope): Promise<Plan> => {
    const folder = await realPath(workspace.fs, path.resolve(workspace.cwd, into))
    const names = nameOverlays(files.map((file) => path.resolve(workspace.cwd, file)))
    const read = async ([file, name]: [string, string]): Promise<Original> =>
      readOriginal(await scope.loadEntry(await workspace.forFile(file)), path.join(folder, name))
    originals = await inTurn(names, read, options.onProgress)
    newFiles = writeLayers(originals, path.join(folder, BASE))
    const goals = originals.map((original) =>
      expectSame({ ...original.target, entry: original.overlay }, original, SAME_DATA),
    )
    return { choices: [{ candidates: [{ newFiles }], goals }], claim: {} }
  }
  const result = await runEdit(workspace, { ...options, near: into, plan })
  const factored = originals.map(({ source, overlay }) => ({
    original: source.path,
    entry: overlay,
  }))
  return {
    ...result,
    factored,
    targets: await spellTargets(workspace, factored),
    lines: {
      before: countLines(originals.map(({ source }) => source)),
      after: countLines(newFiles),
    },
  }
}

/** The base, and then each original's overlay. */
function writeLayers(originals: readonly Original[], base: string): NewFile[] {
  const sharing = new Sharing()
  const tops = originals.map(({ outline }) => outline.top)
  const children = sharing.share(tops, tops.length)?.children
  if (!children)
    throw new YrefError('nothing-shared', 'most of these files have no value in common', {
      help: 'name only files that are much alike',
    })
  const shared = joinSnippets([...children.values()].map(renderShared))
  const files = [
    { path: base, text: shared, from: originals.map(({ source }) => source) },
    ...originals.map((original) => ({
      path: original.overlay,
      text: writeOverlay(original, base, sharing, children),
      from: [original.source],
    })),
  ]
  return files.map((file) => ({ ...file, text: `${file.text.replaceAll(COMMENT, '#')}\n` }))
}

/** An overlay keeps its file's first and last comments, since some of those only work in the entry. */
function writeOverlay(
  original: Original,
  base: string,
  sharing: Sharing,
  children: ReadonlyMap<number, Shared>,
): string {
  const { header, top, footer } = original.outline
  const { name, markers } = requireMergeTag(original)
  const [form] = listReferenceForms(original, undefined)
  const layers = [
    { above: [], text: `- ${spellReference(form, original.overlay, { path: base }, false)}` },
  ]
  const pairs = top.inside
    ? new OverlayWriter(sharing, markers).writePairs(top.inside, children)
    : []
  const frame = { opening: undefined, step: 2, below: [] }
  const own = pairs.length > 0 ? [renderCollection({ above: [], lead: '-' }, frame, pairs)] : []
  return [...header, name, joinSnippets([...layers, ...own], footer)].join('\n')
}

function requireMergeTag({ target }: Original): { name: string; markers: MergeMarkers } {
  for (const { name, merge } of listTags(target.options))
    if (merge?.markers) return { name, markers: merge.markers }
  throw new YrefError('would-change', 'no tag is active that could merge the new files', {
    help: '"yref tags" lists the active tags',
  })
}

async function spellTargets(
  workspace: Workspace,
  factored: readonly FactoredFile[],
): Promise<string> {
  const project = await workspace.findProject(workspace.cwd)
  const top = project?.folder ?? (await realPath(workspace.fs, workspace.cwd))
  const stems = factored.map(({ entry }) => path.parse(entry).name)
  const targets = factored.map(({ entry, original }): [string, Result] => [
    new Set(stems).size === stems.length ? path.parse(entry).name : path.basename(entry),
    { entry: relativeName(entry, top), output: relativeName(original, top), keepLayout: true },
  ])
  return toYaml(toNode({ targets: new Map(targets) }))
}

function countLines(files: readonly { text: string }[]): number {
  return files.reduce((sum, { text }) => sum + (text.match(/^[ \t]*[^\s#]/gm)?.length ?? 0), 0)
}
