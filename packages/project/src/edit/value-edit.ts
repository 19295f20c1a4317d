import {
  formatSelectorPath,
  YrefError,
  type Report,
  type SelectorPath,
  type Source,
} from '@yref/core'
import { describePlace, findDifferences, type Difference } from '../compare/comparer.js'
import { describeTarget, type Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { throwFaults } from '../report/faults.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { loadTarget } from '../tasks/evaluate.js'
import {
  confine,
  EditedWorkspace,
  listGuardedFiles,
  listHiddenFiles,
  loadOtherEntries,
  reads,
  wouldBreak,
} from './affected.js'
import { listLayers } from './layers.js'
import type { EditOptions } from './outcome.js'
import { proposeOverrides } from './overrides.js'
import type { Plan } from './patch.js'
import { secretError, type Site, type Way } from './site.js'
import { spliceFiles, type TextEdit } from './splice.js'
import { isBlockScalar } from './written.js'
import { identifyPlace } from './places.js'

/** How to remove a value. Setting one has these options too. */
export interface UnsetOptions extends EditOptions {
  /** Go on although other paths, documents or targets share the value. */
  all?: boolean
  /** Change this entry alone: leave shared files as they are, and write into a layer of its own. */
  here?: boolean
}

/** What `set` or `unset` is to do. */
export interface ValueEdit {
  readonly verb: 'set' | 'unset'
  readonly path: SelectorPath
  findSites(own: LoadedTarget): Site[]
}

const MOST_LISTED = 20

/** Works out an edit of one value, and proves by resolving again that nothing else changes. */
export async function planValueEdit(
  workspace: Workspace,
  entry: string | Target,
  edit: ValueEdit,
  options: UnsetOptions,
): Promise<Plan> {
  const { verb } = edit
  const name = formatSelectorPath(edit.path)
  const target = await workspace.selectOne(entry)
  const own = { target, report: await loadTarget(target) }
  throwFaults(own.report.errors)
  const sites = edit.findSites(own)
  if (sites.length > 1 && !options.all)
    throw new YrefError(
      'shared-value',
      `${name} is in the documents ${sites.map(({ document }) => document + 1).join(', ')}`,
      {
        help: `to ${verb} it in each, add --all; to choose one, start the path with a selector, such as [kind=Service]`,
      },
    )

  const others = await loadOtherEntries(workspace, target, options.onProgress)
  const secrets = listGuardedFiles([own, ...others])
  if (!options.here && sites.some(({ at }) => secrets.has(at.source.path))) throw secretError(name)
  const file = own.report.entry?.path ?? ''
  const twins = others.filter(({ report }) => report.entry?.path === file)
  // To name a file is to mean the entries that are made of it, and the one target that it is.
  const isPart = (other: LoadedTarget): boolean =>
    other.target.name === undefined && reads(other, file)
  const isTwin = (other: LoadedTarget): boolean =>
    target.name === undefined && twins.length === 1 && twins[0] === other
  const shared = new Set(
    options.here
      ? others
          .filter((each) => !isPart(each) && !isTwin(each))
          .flatMap(({ report }) => report.dependencies.files)
      : [],
  )
  const isOwnFile = ({ path }: Source): boolean => !shared.has(path) && !secrets.has(path)

  const chosen = new Map<string, readonly TextEdit[]>()
  for (const site of sites) {
    const way = await (options.here
      ? chooseOverride(workspace, own, site, isOwnFile, name)
      : chooseSpelling(workspace, own, site, name))
    chosen.set(way.map(identifyPlace).join(), way)
  }
  const edits = [...chosen.values()].flat()
  const changes = await spliceFiles(workspace.fs, edits)
  await confine(workspace, [own, ...others], changes)

  const preview = new EditedWorkspace(workspace, [], changes)
  const isAsked = (difference: Difference): boolean =>
    sites.some((site) => isWithin(site, difference))
  const sharers = (await findEffect(own, preview, edits))
    .filter((each) => !isAsked(each))
    .map(describePlace)
  for (const other of others.filter((each) => changes.some(({ path }) => reads(each, path)))) {
    const effect = await findEffect(other, preview, edits)
    for (const each of isPart(other) ? [] : effect)
      if (!(isTwin(other) && isAsked(each)))
        sharers.push(`${describePlace(each)} in ${describeTarget(other.target)}`)
  }
  if (sharers.length > 0 && !options.all) {
    const more = sharers.length > MOST_LISTED ? ` and ${sharers.length - MOST_LISTED} more` : ''
    const message = `${verb}ting ${name} would also change ${sharers.slice(0, MOST_LISTED).join(', ')}${more}`
    throw new YrefError('shared-value', message, {
      at: sites[0]?.at,
      help: `to change them all, add --all${options.here ? '' : '; to change only this one, add --here'}`,
    })
  }
  return {
    moves: [],
    changes,
    secrets: listHiddenFiles([own, ...others], edits),
    warnings: [],
    inputs: [],
  }
}

/** Whether a difference is the one that a site asks for. */
function isWithin(site: Site, { document, path, after }: Difference): boolean {
  // A kept tag on a scalar differs as a whole, but a path can name the scalar beneath it.
  const steps = after?.kind === 'tagged' ? [...path, after.tag] : path
  return (
    site.document === document &&
    site.scope.every((key, index) => String(key) === String(steps[index]))
  )
}

async function tryOut(
  workspace: Workspace,
  target: Target,
  edits: readonly TextEdit[],
): Promise<Report> {
  const preview = new EditedWorkspace(workspace, [], await spliceFiles(workspace.fs, edits))
  return preview.load(target)
}

/** The first way of writing that gives what was asked for. */
async function chooseSpelling(
  workspace: Workspace,
  { target }: LoadedTarget,
  { at, listWays, isMet }: Site,
  name: string,
): Promise<readonly TextEdit[]> {
  let fault: YrefError | undefined
  for (const edits of listWays()) {
    const after = await tryOut(workspace, target, edits)
    if (isMet(after)) return edits
    fault = after.errors[0]
  }
  if (fault) throw wouldBreak(target, fault)
  throw new YrefError('not-editable', `${name} would not get this value from being written here`, {
    at,
    help: 'another layer or a tag has a say in it; edit the values beneath it one by one, or add --here',
  })
}

/** The first way that touches only the entry's own files, and changes nothing else in it. */
async function chooseOverride(
  workspace: Workspace,
  own: LoadedTarget,
  site: Site,
  isOwnFile: (source: Source) => boolean,
  name: string,
): Promise<readonly TextEdit[]> {
  const { documents = [] } = own.report
  const layers = listLayers(own.report, site).filter(({ source }) => isOwnFile(source))
  let inPlace: Way[] = []
  try {
    inPlace = site.listWays()
  } catch (error) {
    // What cannot be edited where it is written can still be overridden.
    if (!(error instanceof YrefError) || error.code !== 'not-editable') throw error
  }
  for (const edits of [...inPlace, ...layers.flatMap((layer) => proposeOverrides(layer, site))]) {
    if (!edits.every(({ source }) => isOwnFile(source))) continue
    const after = await tryOut(workspace, own.target, edits)
    if (
      site.isMet(after) &&
      findDifferences(documents, after.documents ?? []).every((each) => isWithin(site, each))
    )
      return edits
  }
  const entry = describeTarget(own.target)
  throw new YrefError(
    'no-own-layer',
    layers.length > 0
      ? `no layer that only ${entry} uses can change ${name}`
      : `${entry} has no layer of its own in which to change ${name}`,
    {
      at: site.at,
      help: 'add an empty layer last, as in: !deep-merge [!include shared.yaml, {}]; under !strategic-merge, add a patch with the apiVersion, kind and name of the object',
    },
  )
}

/** What some edits change in an entry. It refuses those that break it, or that spill into other text. */
async function findEffect(
  { target, report }: LoadedTarget,
  preview: EditedWorkspace,
  edits: readonly TextEdit[],
): Promise<Difference[]> {
  const { errors, documents } = await preview.load(target)
  if (errors[0] && errors.length > report.errors.length) throw wouldBreak(target, errors[0])
  // What has no result cannot be compared, and may well share the value.
  if (!report.documents || !documents)
    return [{ document: 0, path: [], named: [], before: undefined, after: undefined }]
  const found = findDifferences(report.documents, documents)
  for (const { before, after } of found) {
    const content = before?.kind === 'tagged' ? before.content : before
    if (!before || content?.kind !== 'scalar' || !content.style || !isBlockScalar(content)) continue
    const isSame = before.source.path === after?.source.path && before.offset === after.offset
    const next = edits.find(({ source }) => source.path === before.source.path)
    if (isSame && next && next.offset > before.offset)
      throw new YrefError('would-change', 'the new text would change this value too', {
        at: before,
      })
  }
  return found
}
