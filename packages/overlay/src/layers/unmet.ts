// A marker that finds nothing beneath it in its own `!deep-merge` goes on to the merge around it.
// The inner merge cannot know whether there is one. So it gives a finished value, and notes on its
// mapping the pairs that made each such key. An outer merge lays those in place of the finished pair.
import type { Entry, MappingNode, Node } from '@yref/core'
import { isMarker } from '../nodes.js'
import { identifyKey } from './keys.js'
import { LIST_MARKERS, MARKERS } from './markers.js'

/** A pair of a layer that an outer merge may lay again. */
export interface Step {
  readonly entry: Entry
  /** Set once an outer merge has done so, which voids this merge's warnings about it. */
  isPassedOn: boolean
}

/** For each key that began with a marker which met nothing: that pair, and those laid over it since. */
export type Unmet = Map<unknown, readonly Step[]>

/** The note on a merged mapping for one such key. */
export class UnmetMarker {
  readonly steps: readonly Step[]
  /** The key of the finished pair, unless the steps end in its removal. */
  readonly key: Node | undefined

  constructor(steps: readonly Step[], key: Node | undefined) {
    this.steps = steps
    this.key = key
  }
}

/** The markers that a mapping passes on. One is void if a `<<` or a tag has put another pair at its key. */
export function readUnmet({ notes, entries }: MappingNode): Unmet {
  const unmet: Unmet = new Map()
  if (!notes) return unmet
  const keys = new Map(entries.map(({ key }) => [identifyKey(key), key]))
  for (const note of notes) {
    if (!(note instanceof UnmetMarker) || !note.steps[0]) continue
    const identity = identifyKey(note.steps[0].entry.key)
    if (keys.get(identity) === note.key) unmet.set(identity, note.steps)
  }
  return unmet
}

/** Notes a pair that is being laid at a key. It gives a step if an outer merge would need the pair. */
export function noteStep(
  unmet: Unmet,
  key: unknown,
  entry: Entry,
  isTaken: boolean,
): Step | undefined {
  const steps = unmet.get(key) ?? []
  const first = steps[0]?.entry.value
  const isNeeded = first
    ? // After these, nothing of an outer value is left, whatever follows.
      isMarker(first, '!override', '!remove', '!reset') || isMarker(entry.value, ...LIST_MARKERS)
    : !isTaken && isMarker(entry.value, ...MARKERS)
  if (!isNeeded) return void unmet.delete(key)
  const step = { entry, isPassedOn: false }
  unmet.set(key, [...steps, step])
  return step
}
