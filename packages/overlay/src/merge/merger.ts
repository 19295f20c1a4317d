import {
  describeNode,
  guessName,
  isSecretKey,
  YrefError,
  type Context,
  type Details,
  type Entry,
  type MappingNode,
  type Node,
  type TaggedNode,
} from '@yref/core'
import { formatPlace, isMarker, isNull } from '../nodes.js'
import { isOfUnknownKind, isPending } from '../pending.js'
import {
  getWrittenNode,
  identifyKey,
  ListDraft,
  MappingDraft,
  toResult,
  type Draft,
} from './draft.js'
import { holdsMarker, MARKERS } from './markers.js'
import { mergeByKey } from './merge-by.js'
import { noteStep, unmetMarkers, type Step, type Unmet } from './unmet.js'

/** Lays values over each other. It goes on after a fault, so that `check` can report them all. */
export class Merger {
  readonly faults: YrefError[] = []
  readonly ctx: Context
  /** The marker that is being laid, if it has met nothing and may yet go on to an outer merge. */
  #step: Step | undefined

  constructor(ctx: Context) {
    this.ctx = ctx
  }

  /** The value that `over` makes of `under`. It costs what `over` holds, and the width of what it opens. */
  lay(under: Draft | undefined, over: Node): Draft {
    if (isMarker(over, '!override')) return this.lay(undefined, over.content)
    if (under && mustWait(under, over))
      return this.ctx.tagged('!deep-merge', [toResult(under, this.ctx), over])
    if (isMarker(over, '!append', '!merge-by')) return this.#extend(under, over)
    if (isMarker(over, '!remove')) {
      const help = 'write "key: !remove", or "!remove {KEY: VALUE}" among the items of a !merge-by'
      this.faults.push(
        new YrefError('stray-marker', '!remove cannot stand here', { at: over, help }),
      )
      return over
    }

    const [below, above] = [under && classify(under), classify(over)]
    if (under && below && above && below !== above) this.#refuse(under, over)
    if (over.kind === 'mapping' && under?.kind === 'open mapping') return this.#merge(under, over)
    if (over.kind === 'mapping' && under?.kind === 'mapping')
      return this.#merge(new MappingDraft(under, under.entries), over)
    if (!holdsMarker(over, this.ctx.load)) return over
    if (over.kind === 'mapping') return this.#merge(new MappingDraft(over), over)
    return over.kind === 'sequence' ? this.#append(new ListDraft(over), over.items) : over
  }

  #merge(draft: MappingDraft, over: MappingNode): MappingDraft {
    if (over.entries.length > 0) draft.at = over
    const passed: Unmet = new Map(unmetMarkers.get(over.entries))
    for (const entry of over.entries) {
      const identity = identifyKey(entry.key)
      const steps = passed.get(identity)
      if (steps) this.#layAgain(draft, steps)
      else this.#layPair(draft, entry)
      passed.delete(identity)
    }
    // These end in a `!remove`, and so have no pair.
    for (const steps of passed.values()) this.#layAgain(draft, steps)
    return draft
  }

  /** Warns of a `!remove` that matches nothing, unless an outer merge takes it over. */
  warnOfIdleRemoval(message: string, details: Details): void {
    const step = this.#step
    this.ctx.warn('nothing-to-remove', message, {
      ...details,
      unless: () => step?.isPassedOn === true,
    })
  }

  #layAgain(draft: MappingDraft, steps: readonly Step[]): void {
    for (const step of steps) {
      step.isPassedOn = true
      this.#layPair(draft, step.entry)
    }
  }

  #layPair(draft: MappingDraft, entry: Entry): void {
    const { key, value } = entry
    const identity = identifyKey(key)
    const pair = draft.pairs.get(identity)
    const outerStep = this.#step
    this.#step = noteStep(draft.unmet, identity, entry, pair !== undefined) ?? outerStep
    if (isMarker(value, '!remove') && value.content.kind === 'scalar') {
      if (!draft.pairs.delete(identity)) this.#warnOfNothingToRemove(draft, entry)
    } else if (!pair)
      draft.pairs.set(identity, { entry, draft: this.lay(undefined, value), earlier: undefined })
    else {
      const under = pair.draft
      this.#warnIfWiped(under, entry)
      const joins =
        isMarker(value, '!append', '!merge-by') ||
        mustWait(under, value) ||
        (value.kind === 'mapping' && classify(under) === 'mapping')
      ;(pair.earlier ??= []).push({ entry: pair.entry, lost: joins ? undefined : under })
      pair.draft = this.lay(under, value)
      pair.entry = entry
    }
    this.#step = outerStep
  }

  #extend(under: Draft | undefined, over: TaggedNode): Draft {
    let list = new ListDraft(over)
    if (under?.kind === 'open list') list = under
    else if (under?.kind === 'sequence') list = new ListDraft(under, under.items)
    else if (under && !isNull(getWrittenNode(under))) this.#refuse(under, over)
    const { content } = over
    if (content.kind === 'mapping') mergeByKey(list, content, this)
    return content.kind === 'sequence' ? this.#append(list, content.items) : list
  }

  #append(list: ListDraft, items: readonly Node[]): ListDraft {
    for (const item of items) list.items.push(this.lay(undefined, item))
    return list
  }

  #refuse(under: Draft, over: Node): void {
    const name = (node: Node): string =>
      isPending(node) ? 'a string' : isMarker(node, ...MARKERS) ? node.tag : describeNode(node)
    const below = under.kind === 'open list' ? 'a list' : name(getWrittenNode(under))
    const message = `cannot lay ${name(over)} (${formatPlace(over)}) over ${below} (${formatPlace(getWrittenNode(under))})`
    this.faults.push(
      new YrefError('bad-merge', message, {
        at: over,
        help: 'to replace what lies beneath, write !override before the value',
        // With other options, another tool's tag may be handled and give the right kind.
        dependsOnOptions: under.kind === 'tagged' && !under.isMarker,
      }),
    )
  }

  #warnOfNothingToRemove({ pairs }: MappingDraft, { key, value }: Entry): void {
    const at = key.source === value.source ? key : value
    if (isSecretKey(key)) return this.warnOfIdleRemoval('there is no such key to remove', { at })
    const name = key.kind === 'scalar' ? key.text : describeNode(key)
    const names = [...pairs].flatMap(([each, { entry }]) =>
      isSecretKey(entry.key) ? [] : String(each),
    )
    this.warnOfIdleRemoval(`there is no "${name}" to remove`, { at, ...guessName(name, names) })
  }

  #warnIfWiped(under: Draft, { key, value }: Entry): void {
    const shape = classify(under)
    if (
      value.kind !== 'scalar' ||
      value.text !== '' ||
      value.value !== null ||
      !shape ||
      shape === 'scalar'
    )
      return
    this.ctx.warn(
      'left-out-value',
      `this key has no value, so it replaces the ${shape} at ${formatPlace(getWrittenNode(under))} with null`,
      {
        at: key,
        help: 'remove the line to keep it; write null or !remove if that is meant',
      },
    )
  }
}

/** The kind that a value must share with the one beneath it. Null and another tool's tag go with any. */
function classify(draft: Draft): 'mapping' | 'list' | 'scalar' | undefined {
  if (draft.kind === 'mapping' || draft.kind === 'open mapping') return 'mapping'
  if (draft.kind === 'sequence' || draft.kind === 'open list') return 'list'
  if (draft.kind === 'tagged')
    return isPending(draft) && !isOfUnknownKind(draft) ? 'scalar' : undefined
  return draft.value === null ? undefined : 'scalar'
}

/** Whether the outcome depends on a `${self:…}` that may turn out to be a collection. */
function mustWait(under: Draft, over: Node): boolean {
  const isUnknownBeneath = under.kind === 'tagged' && isOfUnknownKind(under)
  if (isOfUnknownKind(over))
    return isUnknownBeneath || classify(under) === 'mapping' || classify(under) === 'list'
  return isUnknownBeneath && (over.kind === 'mapping' || isMarker(over, '!append', '!merge-by'))
}
