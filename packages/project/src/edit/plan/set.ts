import {
  childAt,
  describeNode,
  findNode,
  findSlot,
  formatDataPath,
  formatSelectorPath,
  isSecret,
  listChildren,
  toNode,
  YrefError,
  type DataPath,
  type Diagnostic,
  type Node,
  type SelectorPath,
  type SourceNode,
  type Use,
} from '@yref/core'
import { findDifferences } from '../../compare/comparer.js'
import type { Target } from '../../config/target.js'
import type { Workspace } from '../../config/workspace.js'
import { makeWarning } from '../../report/faults.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import { followInDocuments, nameFile, readPath, refuseMissing } from '../locate/reach.js'
import type { Reach } from '../locate/reach.js'
import type { EditScope } from '../locate/scope.js'
import {
  findOwnSlot,
  findStrongestMapping,
  listEmptyFiles,
  listEntrySlots,
  madeError,
} from '../locate/slots.js'
import type { Plan } from '../prove/choose.js'
import { runEdit, type EditOptions, type EditResult } from '../run-edit.js'
import { proposeNewDocuments, proposeNewItems, proposeNewPairs } from '../text/add.js'
import { readGivenValue, type Reading } from '../text/given-value.js'
import type { NewValue } from '../text/new-value.js'
import { proposeReplacements } from '../text/replace.js'
import type { TextEdit } from '../text/splice.js'
import { planValueEdits, secretError, type ValueEdit } from './value-edit.js'

/** How to set a value. */
export interface SetOptions extends EditOptions {
  /** Read the value as YAML, even over a string. */
  yaml?: boolean
  /** Also change the paths and targets that share the value. */
  all?: boolean
  /** Change this entry alone, in a layer of its own. */
  here?: boolean
  /** Take the value as text, whatever it looks like. */
  string?: boolean
}

const NEW_ITEM = /\.?\[\+\]$/
/** A `*` that is not in quotes or in a selector. */
const STAR = /^(?:"(?:[^"\\]|\\.)*"|'[^']*'|\[[^\]=]*=[^\]]*\]|[^"'*])*\*/

/**
 * Sets the value at a path of an entry or a `:target`, in the file that wrote it. Missing parents are
 * made, and a path that ends in `[+]` adds an item. Over a string, `value` is text, and otherwise YAML
 * if reading it so loses nothing. It throws, and changes nothing, if anything else would change.
 */
export async function set(
  workspace: Workspace,
  entry: string | Target,
  dataPath: string | DataPath,
  value: string,
  options: SetOptions = {},
): Promise<EditResult> {
  const reading = chooseReading(options)
  const isNewItem = typeof dataPath === 'string' && NEW_ITEM.test(dataPath)
  const steps = readPath(isNewItem ? dataPath.replace(NEW_ITEM, '') : dataPath)
  const plan = async (scope: EditScope): Promise<Plan> => {
    const own = await scope.loadEntry(entry)
    const reaches = chooseReaches(own, steps, isNewItem)
    const edits = reaches.map((reach) => {
      const old = reach.depth === reach.path.length && !isNewItem ? reach.node : undefined
      const given = readGivenValue(value, old, reading, own.target.options)
      return describeEdit(own, reach, given, isNewItem)
    })
    const name = formatSelectorPath(steps)
    const planned = await planValueEdits(scope, { ...options, verb: 'set', name, own, edits })
    return { ...planned, warnings: warnOfStar(dataPath, reaches) }
  }
  return runEdit(workspace, { ...options, near: nameFile(entry), plan })
}

function chooseReading({ yaml, string }: SetOptions): Reading {
  if (yaml && string) throw new YrefError('bad-option', 'a value cannot be both YAML and text')
  if (yaml) return 'yaml'
  return string ? 'text' : 'either'
}

/** Where the path leads in each of the documents that have most of it. */
function chooseReaches({ report }: LoadedTarget, steps: SelectorPath, isNewItem: boolean): Reach[] {
  const { entry, documents = [] } = report
  // A file of comments alone is as good as null.
  const nothing = entry?.documents.length === 0 ? [toNode(null, { source: entry, offset: 0 })] : []
  const all = followInDocuments([...documents, ...nothing], steps)
  const countMissing = ({ path, depth }: Reach): number => path.length - depth
  // An empty document in a stream is one that is switched off.
  const isOff = ({ path, root }: Reach): boolean =>
    all.length > 1 && path.length > 0 && isNull(root)
  const open = all.filter((reach) => canGrow(reach, isNewItem) && !isOff(reach))
  const fewest = open.reduce((least, reach) => Math.min(least, countMissing(reach)), Infinity)
  if (open.length > 0) return open.filter((reach) => countMissing(reach) === fewest)

  const notList = all.find((reach) => countMissing(reach) === 0) ?? refuseMissing(all)
  const message = `${formatDataPath(notList.path)} is ${describeNode(notList.node)}, and so takes no item`
  throw new YrefError('not-editable', message, { at: notList.node })
}

function canGrow({ path, depth, node }: Reach, isNewItem: boolean): boolean {
  if (depth === path.length) return !isNewItem || node.kind === 'sequence' || isNull(node)
  const takesKeys = node.kind === 'mapping' || isNull(node)
  return takesKeys && path.slice(depth).every((key) => typeof key === 'string')
}

function isNull(node: Node): boolean {
  return node.kind === 'scalar' && node.value === null
}

function describeEdit(
  { report: { uses } }: LoadedTarget,
  reach: Reach,
  value: NewValue,
  isNewItem: boolean,
): ValueEdit {
  const { root, path, depth, node } = reach
  const isWhole = depth === path.length
  const isMet = (document: Node): boolean => {
    const now = findNode(document, path)
    if (!now) return false
    return isNewItem
      ? hasGained(isWhole ? node : undefined, now, value.node)
      : isGiven(now, value.node)
  }
  const isSameText =
    node.kind === 'scalar' && value.node.kind === 'scalar' && node.text === value.node.text
  const ways = proposeInPlace(reach, value, isNewItem, uses)
  const isDone = isWhole && !isNewItem && isSameText && isMet(root) && !(ways instanceof YrefError)
  const at = (!isWhole && findStrongestMapping(node, uses)?.value) || node
  return {
    action: isNewItem ? 'append' : 'set',
    reach,
    value,
    extent: path.slice(0, node.kind === 'mapping' ? depth + 1 : depth),
    at,
    inPlace: isDone ? [[]] : ways,
    isMet,
    miss: new YrefError(
      'not-editable',
      `${formatDataPath(path)} would not get this value from being written here`,
      {
        at,
        help: 'another layer or a tag has a say in it; edit the values beneath it one by one, or add --here',
      },
    ),
  }
}

/** What a tag in the given value comes to cannot be known beforehand. */
function isGiven(now: Node, given: Node): boolean {
  return holdsTag(given) || findDifferences([given], [now], { keyOrder: true }).length === 0
}

function holdsTag(node: Node): boolean {
  return node.kind === 'tagged' || listChildren(node).some(holdsTag)
}

/** Whether a list is an old one with one more item. Under some rules, a layer's items do not come last. */
function hasGained(before: Node | undefined, now: Node, given: Node): boolean {
  const old = before?.kind === 'sequence' ? before.items : []
  const items = now.kind === 'sequence' ? now.items : []
  const index = findDifferences(old, items)[0]?.document ?? 0
  const item = childAt(now, index)
  return (
    item !== undefined &&
    isGiven(item, given) &&
    findDifferences(old, items.toSpliced(index, 1)).length === 0
  )
}

function proposeInPlace(
  { path, depth, node }: Reach,
  given: NewValue,
  isNewItem: boolean,
  uses: readonly Use[],
): TextEdit[][] | YrefError {
  const name = formatDataPath(path.slice(0, depth))
  if (isSecret(node) && !node.source.secret) return secretError(name)
  const keys = path.slice(depth).map(String)
  const [key, ...deeper] = keys
  const leaf = isNewItem ? toNode([given.node]) : given.node
  const nest = (above: readonly string[]): NewValue => ({
    ...given,
    node: above.reduceRight((inner, each) => toNode(new Map([[each, inner]])), leaf),
  })

  if (key !== undefined && node.kind === 'mapping') {
    const mapping = findStrongestMapping(node, uses)
    return mapping ? proposeNewPairs(mapping, toNode(key), nest(deeper)) : madeError(name, node)
  }
  if (isNewItem && node.kind === 'sequence') {
    // A list that layers add to is written in several places. Its last item, or its first, is in the strongest.
    const ends = [node.items.at(-1) ?? [], node.items[0] ?? []].flat()
    const holders = [findSlot(node), ...ends.map((item) => listEntrySlots(item, uses)[0]?.parent)]
    const lists = [...new Set(holders)]
      .filter((slot) => slot !== undefined)
      .filter((slot) => slot.children[0]?.role !== 'pair')
    return lists.length > 0
      ? lists.flatMap((list) => proposeNewItems(list, given))
      : madeError(name, node)
  }

  const value = nest(keys)
  const slot = findOwnSlot(node)
  if (slot) return proposeReplacements(slot, value, keepsTag(slot.value, node, value.node))
  const [empty] =
    node.source.documents.length === 0 && isNull(node) ? [node.source] : listEmptyFiles(node, uses)
  return empty ? proposeNewDocuments(empty, value) : madeError(name, node)
}

/** A tag stays if the path names what stands beneath it, or if it is a `!!str` that gets other text. */
function keepsTag(written: SourceNode, old: Node, next: Node): boolean {
  if (written.kind === 'tagged') return old.kind !== 'tagged'
  return (
    old.tag === '!!str' && next.kind === 'scalar' && typeof next.value === 'string' && !next.tag
  )
}

function warnOfStar(dataPath: string | DataPath, reaches: readonly Reach[]): Diagnostic[] {
  const newKeys = reaches.flatMap(({ path, depth }) => path.slice(depth).map(String))
  const starred = newKeys.find((key) => key.includes('*'))
  if (starred === undefined || typeof dataPath !== 'string' || !STAR.test(dataPath)) return []
  const message = `a path has no wildcards, so "${starred}" has become a key`
  return [
    makeWarning('star-in-path', message, {
      help: 'set each value by its own path; if that key is meant, put it in quotes',
    }),
  ]
}
