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
import { isLeftOut, formatPlace, isMarker, isNull, requireText } from '../nodes.js'
import { holdsPending, isOfUnknownKind, isPending, waitingLoads } from '../pending.js'
import { byKey } from '../rules/identities.js'
import type { RuleWalk } from '../rules/rule-walk.js'
import type { Identity, Rule } from '../rules/rule.js'
import {
  openList,
  openMapping,
  getWrittenNode,
  ListDraft,
  MappingDraft,
  toResult,
  type Draft,
} from '../layers/draft.js'
import { identifyKey } from '../layers/keys.js'
import { mergeItems } from './items.js'
import { holdsMarker, LIST_MARKERS, MARKERS, refuseValue } from '../layers/markers.js'
import { noteStep, readUnmet, type Step } from '../layers/unmet.js'
import { mustWait } from './waiting.js'

/** The one merge. It goes on after a fault, so that `check` can report them all. */
export class Merger {
  readonly faults: YrefError[] = []
  readonly ctx: Context
  readonly #isPatch: boolean
  readonly #mayWait: boolean
  /** One for each key of a `!merge-by`, so that a list's index lasts from layer to layer. */
  readonly #identities = new Map<string, Identity>()
  /** The marker that is being laid, if it has met nothing and may yet go on to an outer merge. */
  #step: Step | undefined

  /** In a patch, a marker that meets nothing is no mistake, and goes no further. */
  constructor(ctx: Context, { isPatch = false } = {}) {
    this.ctx = ctx
    this.#isPatch = isPatch
    this.#mayWait = waitingLoads.has(ctx.load)
  }

  /** The value that `over` makes of `under`. It costs what `over` holds, and the width of what it opens. */
  lay(under: Draft | undefined, over: Node, walk: RuleWalk): Draft {
    if (isMarker(over, '!override')) return this.lay(undefined, over.content, walk)
    if (under && this.#mustWait(under, over, walk))
      return this.ctx.tagged('!deep-merge', [toResult(under, this.ctx), over], walk)
    if (isMarker(over, ...LIST_MARKERS)) return this.#extend(under, over, walk)
    if (isMarker(over, '!remove', '!reset')) {
      const help = `write "key: ${over.tag}"; a !remove can also stand among the items of an !append or a !merge-by`
      this.faults.push(
        new YrefError('stray-marker', `${over.tag} cannot stand here`, { at: over, help }),
      )
      return over
    }
    if (under && walk.rule.replaces?.(under, over)) return this.lay(undefined, over, walk)
    const [below, above] = (under && walk.rule.adapt?.(under, over, this.ctx)) ?? [under, over]
    return this.#layValue(below, above, walk)
  }

  #mustWait(under: Draft, over: Node, { rule }: RuleWalk): boolean {
    return this.#mayWait && mustWait(under, over, rule)
  }

  #layValue(under: Draft | undefined, over: Node, walk: RuleWalk): Draft {
    const [below, above] = [under && classify(under), classify(over)]
    if (under && below && above && below !== above) this.#refuse(under, over)
    const mapping = over.kind === 'mapping' && openMapping(under)
    if (mapping) return this.#merge(mapping, over, walk)
    const { items } = walk.rule
    const isJoined = items !== undefined && below === 'list'
    if (!isJoined && !holdsMarker(over, this.ctx.load)) return over
    if (over.kind === 'mapping') return this.#merge(new MappingDraft(over), over, walk)
    if (over.kind !== 'sequence') return over
    const list = (isJoined && openList(under)) || new ListDraft(over)
    if (list.holdsPending === false) list.holdsPending = holdsPending(over)
    if (items) mergeItems(list, over.items, items, walk.enter(), this)
    else for (const item of over.items) list.items.push(this.lay(undefined, item, walk.enter()))
    return list
  }

  #merge(draft: MappingDraft, over: MappingNode, walk: RuleWalk): MappingDraft {
    if (over.entries.length > 0) draft.at = over
    const passed = readUnmet(over)
    for (const entry of over.entries) {
      const identity = identifyKey(entry.key)
      const steps = passed.get(identity)
      if (steps) this.#layAgain(draft, steps, walk)
      else this.#layPair(draft, entry, walk)
      passed.delete(identity)
    }
    // These end in a `!remove`, and so have no pair.
    for (const steps of passed.values()) this.#layAgain(draft, steps, walk)
    return draft
  }

  /** Warns of a `!remove` that matches nothing, unless an outer merge takes it over. */
  warnOfIdleRemoval(message: string, details: Details): void {
    if (this.#isPatch) return
    const step = this.#step
    this.ctx.warn('nothing-to-remove', message, {
      ...details,
      unless: () => step?.isPassedOn === true,
    })
  }

  #layAgain(draft: MappingDraft, steps: readonly Step[], walk: RuleWalk): void {
    for (const step of steps) {
      step.isPassedOn = true
      this.#layPair(draft, step.entry, walk)
    }
  }

  #layPair(draft: MappingDraft, entry: Entry, outer: RuleWalk): void {
    const { key, value } = entry
    const walk = outer.enter(key.kind === 'scalar' ? key.text : undefined)
    const identity = identifyKey(key)
    const pair = draft.pairs.get(identity)
    if (pair && walk.rule.ignoresNull && isNull(value)) return
    const outerStep = this.#step
    if (!this.#isPatch)
      this.#step = noteStep(draft.unmet, identity, entry, pair !== undefined) ?? outerStep
    if (isMarker(value, '!reset')) draft.pairs.delete(identity)
    else if (isMarker(value, '!remove') && value.content.kind === 'scalar') {
      if (value.content.text !== '') this.faults.push(refuseValue(value))
      else if (!draft.pairs.delete(identity)) this.#warnOfNothingToRemove(draft, entry)
    } else if (!pair)
      draft.pairs.set(identity, {
        entry,
        draft: this.lay(undefined, value, walk),
        earlier: undefined,
      })
    else {
      const under = pair.draft
      this.#warnIfWiped(under, entry)
      const livesOn = this.#mustWait(under, value, walk) || joins(under, value, walk.rule)
      pair.earlier ??= []
      pair.earlier.push({ entry: pair.entry, lost: livesOn ? undefined : under })
      pair.draft = this.lay(under, value, walk)
      pair.entry = entry
    }
    this.#step = outerStep
  }

  #extend(under: Draft | undefined, over: TaggedNode, walk: RuleWalk): Draft {
    const list = openList(under)
    if (!list && under && !isNull(getWrittenNode(under))) this.#refuse(under, over)
    const { key, items } =
      over.content.kind === 'mapping'
        ? over.content.args(['key', 'items'])
        : { key: undefined, items: over.content }
    const rule = {
      goesFirst: over.tag === '!prepend',
      identity: key && this.#identifyBy(requireText(key, 'key')),
    }
    const result = list ?? new ListDraft(over)
    if (result.holdsPending === false) result.holdsPending = holdsPending(items)
    if (items.kind === 'sequence') mergeItems(result, items.items, rule, walk.enter(), this)
    return result
  }

  #identifyBy(key: string): Identity {
    const identity = this.#identities.get(key) ?? byKey(key)
    this.#identities.set(key, identity)
    return identity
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
    if (!isLeftOut(value) || !shape || shape === 'scalar') return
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

/** Whether the value beneath lives on in the result, and so has not lost. */
function joins(under: Draft, over: Node, rule: Rule): boolean {
  if (isMarker(over, ...LIST_MARKERS)) return true
  const [below, above] = [classify(under), classify(over)]
  if (!below || !above || rule.replaces?.(under, over)) return false
  if (below !== above) return rule.adapt !== undefined
  return above === 'mapping' || (above === 'list' && rule.items !== undefined)
}
