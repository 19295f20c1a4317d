import path from 'node:path'
import { describeNode, findKeySlot, findSlot, formatSelectorPath, YrefError } from '@yref/core'
import type { DataPath, Place, Source, SourceSlot } from '@yref/core'
import type { Target } from '../../../config/target.js'
import type { Workspace } from '../../../config/workspace.js'
import { isYamlName } from '../../../disk/yaml-files.js'
import { throwFaults } from '../../../report/faults.js'
import { groupBy } from '../../../report/group-by.js'
import { relativeName } from '../../../report/names.js'
import { ownPath, realPath } from '../../../system/real-path.js'
import type { LoadedTarget } from '../../../tasks/entries.js'
import { LayerFinder } from '../../locate/layers.js'
import { nameFile, readPath, requireInDocuments, type Reach } from '../../locate/reach.js'
import { EditScope, listSources } from '../../locate/scope.js'
import { findKey, listEntrySlots, madeError } from '../../locate/slots.js'
import { FileNamer } from '../../paths/file-names.js'
import { listReferenceForms, spellReference } from '../../paths/references.js'
import { provePlan, type Plan } from '../../prove/choose.js'
import { expectSame } from '../../prove/claim.js'
import { runEdit, type EditOptions, type EditResult } from '../../run-edit.js'
import { isJsonFile } from '../../text/house-style.js'
import { rawText, type NewFile, type TextEdit } from '../../text/splice.js'
import { Borders } from './borders.js'
import { makeCut, replaceCut, writeCut, type Cut } from './cut.js'

/** How to extract a value. */
export interface ExtractOptions extends EditOptions {
  /** Give each entry of the mapping a file of its own, in the folder `to`. */
  each?: boolean
  /** The tag to leave. The default is the one that the file mostly uses, or else `!include`. */
  tag?: string
}

/**
 * Moves the value at a path of an entry or a `:target` into a new file, with its comments, and leaves a
 * tag in its place. It throws, and changes nothing, if any entry's result would change.
 */
export function extract(
  workspace: Workspace,
  entry: string | Target,
  dataPath: string | DataPath,
  to: string,
  options: ExtractOptions = {},
): Promise<EditResult> {
  const plan = async (scope: EditScope): Promise<Plan> => {
    const steps = readPath(dataPath)
    const name = formatSelectorPath(steps) || 'the document'
    if (!options.each && !isYamlName(to))
      throw new YrefError('bad-option', `the new file "${to}" must end in .yaml or .yml`, {
        help: 'for a folder with one file for each key, add --each',
      })
    const own = await scope.loadEntry(entry)
    const [reach, second] = requireInDocuments(own.report, steps)
    if (second)
      throw new YrefError('ambiguous-selector', `${name} is in more than one document`, {
        at: second.node,
        help: 'to choose one, start the path with a selector, such as [kind=Service]',
      })
    const goal = path.resolve(workspace.cwd, to)
    const cuts: [Cut, ...Cut[]] = options.each
      ? cutEntries(own, reach, name, await realPath(workspace.fs, goal))
      : [makeCut(requireSlot(own, reach, name), await ownPath(workspace.fs, goal))]
    return planCuts(scope, own, cuts, options.tag)
  }
  return runEdit(workspace, { ...options, near: nameFile(entry), plan })
}

/** The edits that move a key's value into a new file beside its own, for an editor to make. */
export async function planExtractAtKey(
  workspace: Workspace,
  targets: readonly Target[],
  key: Place,
): Promise<{ edits: readonly TextEdit[]; file: string; text: string }> {
  const scope = new EditScope(workspace, { targets })
  const findHolder = ({ report }: LoadedTarget): Source | undefined =>
    listSources(report).find((source) => source.path === key.source.path)
  const own = (await scope.listEntries()).find(findHolder)
  const source = own && findHolder(own)
  const slot = source && findKeySlot({ source, offset: key.offset, kind: 'scalar' })
  if (!own || slot?.key?.kind !== 'scalar')
    throw new YrefError('not-editable', 'there is no key here', { at: key })
  throwFaults(own.report.errors)

  const folder = path.dirname(key.source.path)
  const taken = (await workspace.fs.list(folder)).map(({ name }) => name)
  const file = path.join(
    folder,
    new FileNamer(own.target, key.source.path, taken).name(slot.key.text),
  )
  const { preview } = await provePlan(scope, await planCuts(scope, own, [makeCut(slot, file)]))
  return { edits: preview.edits, file, text: rawText(await preview.fs.read(file, Infinity)) }
}

/** The pair, the item or the document that spells a value, or has the tag that gives it. */
function requireSlot({ report }: LoadedTarget, reach: Reach, name: string): SourceSlot {
  const { node, parent } = reach
  const [entry] = parent ? listEntrySlots(findKey(reach) ?? node, report.uses) : []
  const root = !parent && node.source === report.entry ? findSlot(node) : undefined
  const slot = root?.role === 'root' ? root : entry
  if (!slot) throw madeError(name, node)
  return slot
}

function cutEntries(
  { target, report }: LoadedTarget,
  { node }: Reach,
  name: string,
  folder: string,
): [Cut, ...Cut[]] {
  if (node.kind !== 'mapping')
    throw new YrefError(
      'bad-option',
      `--each takes a mapping, but ${name} is ${describeNode(node)}`,
      { at: node },
    )
  const holder = findSlot(node)
  if (!holder) throw madeError(name, node)
  const includes = new Set(report.uses.flatMap(({ kind, by }) => (kind === 'file' && by) || []))
  const namer = new FileNamer(target, node.source.path)
  const [first, ...others] = holder.children.flatMap((slot) => {
    const { key, value } = slot
    const text = key?.kind === 'scalar' ? key.text : ''
    const isFile = value.kind === 'tagged' && value.content.kind === 'scalar' && includes.has(value)
    return text === '<<' || isFile ? [] : makeCut(slot, path.join(folder, namer.name(text)))
  })
  if (first) return [first, ...others]
  throw new YrefError('not-editable', `${name} has no entry that is not in a file of its own`, {
    at: node,
  })
}

async function planCuts(
  scope: EditScope,
  own: LoadedTarget,
  cuts: readonly [Cut, ...Cut[]],
  tag?: string,
): Promise<Plan> {
  const { source } = cuts[0].slot.value
  const readers = await scope.findReaders({ changed: [source.path] })
  refuseForeignFile(source, readers, tag)
  const borders = new Borders(scope.workspace, own, cuts)
  const rewrites = [...(await borders.rewritePaths(readers)), ...borders.rewriteAliases()]
  const byCut = new Map(
    groupBy(rewrites, (edit) => borders.findCut(edit)).map((edits) => [
      borders.findCut(edits[0]),
      edits,
    ]),
  )

  const newFiles: NewFile[] = []
  for (const cut of cuts) {
    const text = (await borders.copyDirectives(cut)) + writeCut(cut, byCut.get(cut) ?? [])
    newFiles.push({ path: cut.file, text, from: [source] })
  }
  const candidates = listReferenceForms(own, source, tag).map((form) => {
    const references = cuts.map((cut) =>
      replaceCut(
        cut,
        spellReference(form, source.path, { path: cut.file }, cut.slot.isInBrackets) ?? form.tag,
      ),
    )
    return { newFiles, edits: [...(byCut.get(undefined) ?? []), ...references] }
  })
  const goals = readers
    .filter(({ report }) => report.documents)
    .map((reader) => expectSame(reader.target, reader))
  return { choices: [{ candidates, goals }], claim: {} }
}

/** Refuses to leave a tag in a file whose own tool has none, unless the user names it or the file has such a tag already. */
function refuseForeignFile(
  source: Source,
  readers: readonly LoadedTarget[],
  tag: string | undefined,
): void {
  const name = `"${relativeName(source.path)}"`
  if (isJsonFile(source.path))
    throw new YrefError('not-editable', `${name} is JSON, which has no tags`)
  const uses = readers.flatMap(({ report }) => report.uses)
  if (tag || uses.some((use) => use.kind === 'file' && use.source.path === source.path)) return
  const tool = readers.map((reader) => new LayerFinder(reader).findTool(source.path)).find(Boolean)
  if (!tool) return
  throw new YrefError(
    'not-editable',
    `${name} is written for ${tool}, which could not read a tag in it`,
    {
      help: 'if only yref is to read it from now on, name the tag to leave with --tag',
    },
  )
}
