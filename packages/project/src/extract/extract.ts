import path from 'node:path'
import {
  findWritten,
  formatSelectorPath,
  describeNode,
  findNode,
  YrefError,
  type DataPath,
  type Report,
  type WrittenNode,
  type Node,
  describeSyntax,
} from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { realPath } from '../disk/real-path.js'
import { isYamlName } from '../disk/yaml-files.js'
import { loadOtherEntries } from '../edit/affected.js'
import { carryOut, type EditOptions, type EditResult } from '../edit/outcome.js'
import { ownPath } from '../edit/relocation.js'
import { nameFile, readPath } from '../edit/set.js'
import { followInDocuments, madeError, refuseMissing, type Reach } from '../edit/site.js'
import { findWrittenItem, findWrittenPair } from '../edit/written-entries.js'
import { throwFaults } from '../report/faults.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { loadTarget } from '../tasks/evaluate.js'
import { measureCut, type Cut } from './cut.js'
import { FileNamer } from './file-names.js'
import { planExtraction } from './plan-extraction.js'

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
  return carryOut(workspace, nameFile(entry), options, async () => {
    const steps = readPath(dataPath)
    const name = formatSelectorPath(steps) || 'the document'
    if (!options.each && !isYamlName(to))
      throw new YrefError('bad-option', `the new file "${to}" must end in .yaml or .yml`, {
        help: 'for a folder with one file for each key, add --each',
      })
    const target = await workspace.selectOne(entry)
    const own = { target, report: await loadTarget(target) }
    throwFaults(own.report.errors)
    const reach = chooseReach(followInDocuments(own.report, steps), name)
    const goal = path.resolve(workspace.cwd, to)
    const cuts = options.each
      ? cutEntries(own, reach, name, await realPath(workspace.fs, goal))
      : [measureCut(findValue(own.report, reach, name), await ownPath(workspace.fs, goal))]
    const source = cuts[0]?.written.node.source
    if (!source)
      throw new YrefError('not-editable', `${name} has no entry that is not in a file of its own`, {
        at: reach.node,
      })
    const others = await loadOtherEntries(workspace, target, options.onProgress)
    return planExtraction(workspace, { own, others, source, cuts, tag: options.tag })
  })
}

/** Gives out names for new files beside one. They have its extension, and none has a meaning of its own. */
export function makeFileNamer({ options }: Target, file: string, taken: string[] = []): FileNamer {
  const secrets = (options.plugins ?? []).flatMap(({ secretFiles = [] }) => secretFiles)
  const extension = isYamlName(file) ? path.extname(file) : '.yaml'
  return new FileNamer(extension, [PROJECT_FILE, ...secrets, ...taken])
}

function chooseReach(reaches: readonly Reach[], name: string): Reach {
  const [reach, second] = reaches.filter(({ depth, path }) => depth === path.length)
  if (!reach) refuseMissing(reaches)
  if (!second) return reach
  throw new YrefError('ambiguous-selector', `${name} is in more than one document`, {
    at: second.node,
    help: 'to choose one, start the path with a selector, such as [kind=Service]',
  })
}

/** The pair, the item or the document that spells a value, or has the tag that gives it. */
function findValue(
  { uses, entry }: Report,
  { root, path, node }: Reach,
  name: string,
): WrittenNode {
  const parent = path.length > 0 ? findNode(root, path.slice(0, -1)) : undefined
  const holder = parent?.kind === 'tagged' ? parent.content : parent
  const pair =
    holder?.kind === 'mapping'
      ? holder.entries.find(({ value, key }) => value === node && isKey(key, path.at(-1)))
      : undefined
  const written = pair
    ? findWrittenPair(pair.key)?.value
    : holder
      ? findWrittenItem(node, uses)?.value
      : findWritten(node).find(({ parent }) => !parent && node.source === entry)
  if (!written) throw madeError(name, node)
  return written
}

function isKey(key: Node, step: string | number | undefined): boolean {
  return key.kind !== 'scalar' || [key.text, String(key.value)].includes(String(step))
}

function cutEntries(
  { target, report }: LoadedTarget,
  { node }: Reach,
  name: string,
  folder: string,
): Cut[] {
  if (node.kind !== 'mapping')
    throw new YrefError(
      'bad-option',
      `--each takes a mapping, but ${name} is ${describeNode(node)}`,
      { at: node },
    )
  const holder = findWritten(node).find((each) => each.node.kind === 'mapping')
  if (holder?.node.kind !== 'mapping') throw madeError(name, node)
  const { node: parent } = holder
  const isInBrackets = holder.isInBrackets || describeSyntax(parent).style === 'brackets'
  const includes = new Set(report.uses.flatMap(({ kind, by }) => (kind === 'file' && by) || []))
  const namer = makeFileNamer(target, parent.source.path)
  return parent.entries.flatMap(({ key, value }) => {
    const text = key.kind === 'scalar' ? key.text : ''
    const isFile = value.kind === 'tagged' && value.content.kind === 'scalar' && includes.has(value)
    if (text === '<<' || isFile) return []
    return measureCut(
      { node: value, parent, key, isInBrackets },
      path.join(folder, namer.name(text)),
    )
  })
}
