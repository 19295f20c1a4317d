// What `set` and `unset` have in common: where a value may be edited, and whose results may change with it.
import { YrefError, type DataPath, type Node, type Place, type Source } from '@yref/core'
import { describePlace, findDifferences, type Difference } from '../../compare/comparer.js'
import { describeTarget } from '../../config/target.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import { LayerFinder } from '../locate/layers.js'
import { listSecretFiles, type EditScope } from '../locate/scope.js'
import type { Choice, Plan } from '../prove/choose.js'
import type { Effect } from '../prove/claim.js'
import type { CandidateEdit } from '../prove/preview.js'
import type { EditOptions } from '../run-edit.js'
import type { TextEdit } from '../text/splice.js'
import { proposeInLayers, type ValueChange } from './layer-edits.js'

/** How to remove a value. Setting one has these options too. */
export interface UnsetOptions extends EditOptions {
  /** Go on although other paths, documents or targets share the value. */
  all?: boolean
  /** Change this entry alone: leave shared files as they are, and write into a layer of its own. */
  here?: boolean
}

/** What is to become of the value at a path of one document. */
export interface ValueEdit extends ValueChange {
  /** The path beneath which the result may change. */
  readonly extent: DataPath
  /** The old value, or the collection that gets a new one. */
  readonly at: Place
  /** The ways to edit it where it is written, the best first, or why there are none. */
  readonly inPlace: Iterable<readonly TextEdit[]> | YrefError
  /** Whether a document is what was asked for. */
  readonly isMet: (document: Node) => boolean
  /** The error if an edit in place does not give that. */
  readonly miss: YrefError
}

/** One request to `set` or to `unset`. */
export interface ValueRequest extends UnsetOptions {
  readonly verb: 'set' | 'unset'
  /** The path, for messages. */
  readonly name: string
  readonly own: LoadedTarget
  /** One for each document. */
  readonly edits: readonly ValueEdit[]
}

type Relate = (entry: LoadedTarget) => 'same' | 'made of it' | 'stranger'

const MOST_LISTED = 20

/** Plans the edits of one value, in the files that wrote it or in the entry's own layers. */
export async function planValueEdits(scope: EditScope, request: ValueRequest): Promise<Plan> {
  const { verb, name, own, edits, all, here } = request
  if (edits.length > 1 && !all) {
    const numbers = edits.map(({ reach }) => reach.document + 1)
    throw new YrefError('shared-value', `${name} is in the documents ${numbers.join(', ')}`, {
      help: `to ${verb} it in each, add --all; to choose one, start the path with a selector, such as [kind=Service]`,
    })
  }
  const entries = await scope.listEntries()
  const guarded = listGuardedFiles(entries)
  const relate = relateTo(own, entries)
  const claim = {
    review: (effects: readonly Effect[]) =>
      all ? undefined : refuseSharers(effects, request, relate),
  }
  if (!here) {
    if (edits.some(({ at }) => guarded.has(at.source.path))) throw secretError(name)
    return { claim, choices: edits.map((edit) => chooseInPlace(own, edit)) }
  }
  const strangers = entries.filter((entry) => relate(entry) === 'stranger')
  const shared = new Set(strangers.flatMap(({ report }) => report.dependencies.files))
  const isOwnFile = ({ path }: Source): boolean => !shared.has(path) && !guarded.has(path)
  const secrets = listSecretFiles(entries)
  return { claim, choices: edits.map((edit) => chooseHere(request, edit, isOwnFile, secrets)) }
}

/** The error for a value in a secret file, which has no place so that it shows no line. */
export function secretError(name: string): YrefError {
  return new YrefError('not-editable', `${name} is a secret`, { help: 'edit its file by hand' })
}

function chooseInPlace(
  { target }: LoadedTarget,
  { inPlace, reach, isMet, miss }: ValueEdit,
): Choice {
  if (inPlace instanceof YrefError) throw inPlace
  const findFault = (documents: readonly Node[]): YrefError | undefined => {
    const document = documents[reach.document]
    return document && isMet(document) ? undefined : miss
  }
  return { candidates: toCandidates(inPlace), goals: [{ target, findFault }] }
}

/** Only the entry's own files may change, and nothing else in its result. */
function chooseHere(
  { own, name }: ValueRequest,
  edit: ValueEdit,
  isOwnFile: (source: Source) => boolean,
  secrets: ReadonlySet<string>,
): Choice {
  const { target, report } = own
  const layers = new LayerFinder(own)
    .listOnPath(edit.reach)
    .filter(({ source }) => isOwnFile(source))
  const message =
    layers.length > 0
      ? `no layer that only ${describeTarget(target)} uses has a way to change ${name}`
      : `${describeTarget(target)} has no layer of its own in which to change ${name}`
  const help = target.options.plugins?.find(({ advice }) => advice?.layer)?.advice?.layer
  const refusal = new YrefError('no-own-layer', message, { at: edit.at, help })

  function* listWays(): Generator<readonly TextEdit[]> {
    // What cannot be edited where it is written can still be overridden.
    for (const way of edit.inPlace instanceof YrefError ? [] : edit.inPlace)
      if (way.every(({ source }) => isOwnFile(source))) yield way
    yield* proposeInLayers(layers, edit, secrets)
  }
  const findFault = (documents: readonly Node[]): YrefError | undefined => {
    const document = documents[edit.reach.document]
    if (!document || !edit.isMet(document)) return refusal
    const differences = findDifferences(report.documents ?? [], documents)
    return differences.every((each) => isWithin(edit, each)) ? undefined : refusal
  }
  return { candidates: toCandidates(listWays()), goals: [{ target, findFault }], refusal }
}

function* toCandidates(ways: Iterable<readonly TextEdit[]>): Generator<CandidateEdit> {
  for (const edits of ways) yield { edits }
}

/** Tells how entries stand to the edited one. To name a file is to mean the entries that are made of it, and the one target that it is. */
function relateTo(own: LoadedTarget, entries: readonly LoadedTarget[]): Relate {
  const file = own.report.entry?.path ?? ''
  const twins = entries.filter((each) => each !== own && each.report.entry?.path === file)
  const [twin] = own.target.name === undefined && twins.length === 1 ? twins : []
  return (entry) => {
    if (entry === own) return 'same'
    if (entry.target.name === undefined && entry.report.dependencies.files.includes(file))
      return 'made of it'
    return entry === twin ? 'same' : 'stranger'
  }
}

function refuseSharers(
  effects: readonly Effect[],
  { verb, name, own, edits, here }: ValueRequest,
  relate: Relate,
): YrefError | undefined {
  const sharers = effects.flatMap(({ reader, difference }) => {
    const relation = relate(reader)
    const isAsked = relation === 'same' && edits.some((edit) => isWithin(edit, difference))
    if (isAsked || relation === 'made of it') return []
    return (
      describePlace(difference) + (reader === own ? '' : ` in ${describeTarget(reader.target)}`)
    )
  })
  if (sharers.length === 0) return undefined
  const more = sharers.length > MOST_LISTED ? ` and ${sharers.length - MOST_LISTED} more` : ''
  const message = `${verb}ting ${name} would also change ${sharers.slice(0, MOST_LISTED).join(', ')}${more}`
  const help = `to change them all, add --all${here ? '' : '; to change only this one, add --here'}`
  return new YrefError('shared-value', message, { at: edits[0]?.at, help })
}

/** Whether a difference is the one that an edit asks for. */
function isWithin({ reach, extent }: ValueEdit, { document, path, after }: Difference): boolean {
  // A kept tag on a scalar differs as a whole, but a path can name the scalar beneath it.
  const steps = after?.kind === 'tagged' ? [...path, after.tag] : path
  return (
    reach.document === document &&
    extent.every((key, index) => String(key) === String(steps[index]))
  )
}

/**
 * The secret files that are not edited: those in which a tag looks a secret up, and what they
 * include. One that the user names, as an entry or by its path, is theirs to edit.
 */
function listGuardedFiles(entries: readonly LoadedTarget[]): Set<string> {
  const guarded = new Set<string>()
  for (const use of entries.flatMap(({ report }) => report.uses)) {
    if (use.kind !== 'file' || !use.opened?.secret) continue
    if (!use.argument || guarded.has(use.source.path)) guarded.add(use.opened.path)
  }
  return guarded
}
