// A marker that finds nothing beneath it in its own `!deep-merge` goes on to the merge around it.
// The inner merge cannot know whether there is one. So it gives a finished value, and keeps beside
// it the pairs that made each such key. An outer merge lays those in place of the finished pair.
import type { Entry, MappingNode } from '@yref/core'
import { isMarker } from '../nodes.js'
import { LIST_MARKERS, MARKERS } from './markers.js'

/** A pair of a layer that an outer merge may lay again. */
export interface Step {
  readonly entry: Entry
  /** Set once an outer merge has done so, which voids this merge's warnings about it. */
  isPassedOn: boolean
}

/** For each key that began with a marker which met nothing: that pair, and those laid over it since. */
export type Unmet = Map<unknown, readonly Step[]>

/** By a merged mapping's pairs, which the copies that includes and aliases make have in common. */
export const unmetMarkers = new WeakMap<MappingNode['entries'], Unmet>()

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
