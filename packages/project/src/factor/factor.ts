import path from 'node:path'
import { toYaml, toNode, YrefError, type Result } from '@yref/core'
import { describePlace, findDifferences } from '../compare/comparer.js'
import type { Workspace } from '../config/workspace.js'
import { realPath } from '../disk/real-path.js'
import { checkNewFiles, EditedWorkspace, wouldBreak } from '../edit/affected.js'
import { carryOut, type EditOptions, type EditResult } from '../edit/outcome.js'
import type { FileChange } from '../edit/splice.js'
import { listFileTags } from '../extract/file-tags.js'
import { relativeName } from '../report/names.js'
import { inTurn } from '../tasks/evaluate.js'
import { OverlayWriter, renderShared } from './layers.js'
import { BASE, nameLayers, readOriginal, type Original } from './originals.js'
import { joinSnippets, renderBlock, type Snippet } from './render.js'
import { chooseModel, Sharing } from './shared.js'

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
  let summary: Omit<FactorResult, keyof EditResult> = {
    factored: [],
    targets: '',
    lines: { before: 0, after: 0 },
  }
  const result = await carryOut(workspace, into, options, async () => {
    const folder = await realPath(workspace.fs, path.resolve(workspace.cwd, into))
    const originals = await inTurn(
      files,
      (file) => readOriginal(workspace, file),
      options.onProgress,
    )
    const sources = originals.map(({ root }) => root.source)
    const names = [BASE, ...nameLayers(files.map((file) => path.resolve(workspace.cwd, file)))]
    const paths = names.map((name) => path.join(folder, name))
    await checkNewFiles(workspace, paths)

    const texts = writeLayers(originals)
    const changes = paths.map((file, index) => ({
      path: file,
      before: undefined,
      after: Buffer.from(texts[index] ?? ''),
    }))
    const factored = sources.map((source, index) => ({
      original: source.path,
      entry: paths[index + 1] ?? '',
    }))
    await prove(workspace, originals, factored, changes)
    summary = {
      factored,
      targets: await spellTargets(workspace, factored),
      lines: { before: countLines(sources.map(({ text }) => text)), after: countLines(texts) },
    }
    return {
      moves: [],
      changes,
      secrets: new Set(),
      warnings: [],
      inputs: sources.map((source) => source.path),
    }
  })
  return { ...result, ...summary }
}

/** The text of the base, and then that of each original's overlay. */
function writeLayers(originals: readonly Original[]): string[] {
  const sharing = new Sharing()
  const shared = sharing.share(
    originals.map(({ outline }) => outline.top),
    originals.length,
  )
  if (!shared?.children)
    throw new YrefError('nothing-shared', 'most of these files have no value in common', {
      help: 'name only files that are much alike',
    })
  const { children, model } = shared
  const headers = originals.map(({ outline }) => outline.header)
  const header = chooseModel(headers, (lines) => lines) ?? []
  const isCommon = headers.filter((lines) => lines.join() === header.join()).length > 1
  const below = model.block?.below ?? []
  const writer = new OverlayWriter(sharing)

  const overlays = originals.map((original) => {
    const { header: own, top } = original.outline
    const pairs = top.block ? writer.writePairs(top.block, children) : []
    const include = { above: [], text: `- ${listFileTags(original, undefined)[0]?.name} ${BASE}` }
    const dash = { opening: undefined, step: 2, below: [] }
    const layers = [
      include,
      ...(pairs.length > 0 ? [renderBlock({ above: [], lead: '-' }, dash, pairs)] : []),
    ]
    const ownBelow = top.block?.below ?? []
    return writeFile(
      isCommon && own.join() === header.join() ? [] : own,
      [{ above: [], text: '!deep-merge' }, ...layers],
      ownBelow.join() === below.join() ? [] : ownBelow,
    )
  })
  return [
    writeFile(isCommon ? header : [], [...children.values()].map(renderShared), below),
    ...overlays,
  ]
}

function writeFile(
  header: readonly string[],
  snippets: readonly Snippet[],
  below: readonly string[],
): string {
  return [...header, ...(header.length > 0 ? [''] : []), joinSnippets(snippets, below), ''].join(
    '\n',
  )
}

async function prove(
  workspace: Workspace,
  originals: readonly Original[],
  factored: readonly FactoredFile[],
  changes: readonly FileChange[],
): Promise<void> {
  const preview = new EditedWorkspace(workspace, [], changes)
  for (const [index, { target, root }] of originals.entries()) {
    const entry = factored[index]?.entry ?? ''
    const { errors, documents = [] } = await preview.load({ ...target, entry })
    if (errors[0]) throw wouldBreak(target, errors[0])
    // A merge puts the keys of the base first.
    const [difference] = findDifferences([root], documents, { yaml11: true })
    if (difference)
      throw new YrefError(
        'would-change',
        `${describePlace(difference)} of "${relativeName(root.source.path)}" would not stay as it is`,
        { at: difference.before, help: 'nothing was written' },
      )
  }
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

function countLines(texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + (text.match(/^[ \t]*[^\s#]/gm)?.length ?? 0), 0)
}
