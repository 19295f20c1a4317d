import path from 'node:path'
import { formatDataPath, parseDataPath, YrefError, type DataPath } from '@yref/core'
import { describePlace, findDifferences, type Difference } from '../compare/comparer.js'
import { describeTarget, type Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { isInside } from '../disk/real-path.js'
import { throwFaults } from '../report/faults.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { loadTarget } from '../tasks/evaluate.js'
import {
  confine,
  EditedWorkspace,
  listGuardedFiles,
  listHiddenFiles,
  loadAffectedEntries,
  reads,
  wouldBreak,
} from './affected.js'
import { carryOut, type EditOptions, type EditResult } from './outcome.js'
import type { Plan } from './patch.js'
import { findSites, secretError, type Site } from './set-site.js'
import { spliceFiles, type TextEdit } from './splice.js'
import { isBlockScalar } from './written.js'

/** How to set a value. */
export interface SetOptions extends EditOptions {
  /** Read the value as YAML, even over a string. */
  yaml?: boolean
  /** Go on although other paths, documents or targets share the value. */
  all?: boolean
}

const MOST_LISTED = 20

/**
 * Sets the value at a path of an entry or a `:target`, in the file that wrote it. Over a string,
 * `value` is text, and otherwise YAML if reading it so loses nothing. It throws, and changes nothing,
 * if anything else would change.
 */
export function set(
  workspace: Workspace,
  entry: string | Target,
  dataPath: string | DataPath,
  value: string,
  options: SetOptions = {},
): Promise<EditResult> {
  const near = typeof entry === 'string' ? entry : entry.entry
  return carryOut(workspace, near, options, () =>
    planSet(workspace, entry, dataPath, value, options),
  )
}

async function planSet(
  workspace: Workspace,
  entry: string | Target,
  dataPath: string | DataPath,
  value: string,
  options: SetOptions,
): Promise<Plan> {
  const keys = typeof dataPath === 'string' ? parseDataPath(dataPath) : dataPath
  const name = formatDataPath(keys)
  const target = await workspace.selectOne(entry)
  const own = { target, report: await loadTarget(target) }
  throwFaults(own.report.errors)
  const sites = findSites(own, keys, value, options.yaml === true)
  if (sites.length > 1 && !options.all)
    throw new YrefError(
      'shared-value',
      `${name} is in the documents ${sites.map(({ document }) => document + 1).join(', ')}`,
      { help: 'to set it in each, add --all' },
    )

  const others = await loadOtherEntries(workspace, target, options)
  const secrets = listGuardedFiles([own, ...others])
  if (sites.some(({ at }) => secrets.has(at.source.path))) throw secretError(name)
  const chosen = new Map<string, readonly TextEdit[]>()
  for (const site of sites)
    chosen.set(
      `${site.at.offset}:${site.at.source.path}`,
      await chooseSpelling(workspace, own, site, name),
    )
  const edits = [...chosen.values()].flat()
  const changes = await spliceFiles(workspace.fs, edits)
  await confine(workspace, [own, ...others], changes)

  const preview = new EditedWorkspace(workspace, [], changes)
  const isAsked = ({ document, path, after }: Difference): boolean => {
    // A kept tag on a scalar differs as a whole, but a path can name the scalar beneath it.
    const steps = after?.kind === 'tagged' ? [...path, after.tag] : path
    return (
      sites.some((site) => site.document === document) &&
      keys.every((key, index) => String(key) === String(steps[index]))
    )
  }
  const sharers = (await findEffect(own, preview, edits))
    .filter((each) => !isAsked(each))
    .map(describePlace)
  const file = own.report.entry?.path ?? ''
  const twins = others.filter(({ report }) => report.entry?.path === file)
  for (const other of others.filter((each) => changes.some(({ path }) => reads(each, path)))) {
    const effect = await findEffect(other, preview, edits)
    // To name a file is to mean the entries that are made of it, and the one target that it is.
    if (other.target.name === undefined && reads(other, file)) continue
    const isTwin = target.name === undefined && twins.length === 1 && twins[0] === other
    for (const each of effect)
      if (!(isTwin && isAsked(each)))
        sharers.push(`${describePlace(each)} in ${describeTarget(other.target)}`)
  }
  if (sharers.length > 0 && !options.all) {
    const more = sharers.length > MOST_LISTED ? ` and ${sharers.length - MOST_LISTED} more` : ''
    const message = `setting ${name} would also change ${sharers.slice(0, MOST_LISTED).join(', ')}${more}`
    throw new YrefError('shared-value', message, {
      at: sites[0]?.at,
      help: 'to change them all, add --all',
    })
  }
  const hidden = listHiddenFiles([own, ...others], edits)
  return { moves: [], changes, secrets: hidden, warnings: [], inputs: [] }
}

async function loadOtherEntries(
  workspace: Workspace,
  target: Target,
  { onProgress }: SetOptions,
): Promise<LoadedTarget[]> {
  const { cwd } = workspace
  const entry = path.resolve(cwd, target.entry)
  const folder = target.projectFile
    ? path.dirname(target.projectFile)
    : isInside(cwd, entry)
      ? cwd
      : path.dirname(entry)
  const all = await loadAffectedEntries(workspace, folder, onProgress)
  return all.filter((each) => each.target.name !== target.name || each.target.entry !== entry)
}

/** The first way of writing the value that reads back as that value. */
async function chooseSpelling(
  workspace: Workspace,
  { target }: LoadedTarget,
  { at, ways, isMet }: Site,
  name: string,
): Promise<readonly TextEdit[]> {
  let fault: YrefError | undefined
  for (const edits of ways) {
    const preview = new EditedWorkspace(workspace, [], await spliceFiles(workspace.fs, edits))
    const after = await loadTarget(await preview.predictTarget(target))
    if (isMet(after)) return edits
    fault = after.errors[0]
  }
  if (fault) throw wouldBreak(target, fault)
  throw new YrefError('not-editable', `${name} would not get this value from being written here`, {
    at,
    help: 'another layer or a tag has a say in it; set the values beneath it one by one',
  })
}

/** What some edits change in an entry. It refuses those that break it, or that spill into other text. */
async function findEffect(
  { target, report }: LoadedTarget,
  preview: EditedWorkspace,
  edits: readonly TextEdit[],
): Promise<Difference[]> {
  const { errors, documents } = await loadTarget(await preview.predictTarget(target))
  if (errors[0] && errors.length > report.errors.length) throw wouldBreak(target, errors[0])
  // What has no result cannot be compared, and may well share the value.
  if (!report.documents || !documents)
    return [{ document: 0, path: [], before: undefined, after: undefined }]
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
