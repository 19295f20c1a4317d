import { isEqual } from '../json.js'
import type { Verdict } from './verdict.js'

const MOST_ALTERNATIVES = 8

/**
 * The branch that the author of a value most likely meant, where it fits none. Branches that are
 * equally close, and each have one complaint of the same place, are offered as alternatives.
 */
export function chooseClosestBranch(
  branches: readonly Verdict[],
  depth: number,
): Verdict | undefined {
  const ranked = branches
    .map((branch) => ({ branch, distance: measureDistance(branch, depth) }))
    .sort((a, b) => compare(a.distance, b.distance))
  const [best] = ranked
  const [first] = best?.branch.violations ?? []
  if (!best || !first) return undefined

  const tied = ranked.filter(({ distance }) => compare(distance, best.distance) === 0)
  const complaints = tied.map(({ branch: { violations } }) => {
    // Of a value of the wrong type, nothing else is worth saying.
    const type = violations.find(({ kind, path }) => kind === 'type' && path.length === depth)
    return type ?? (violations.length === 1 ? violations[0] : undefined)
  })
  const [own] = complaints
  if (!own) return best.branch
  const rivals = complaints.flatMap((each) =>
    each && isEqual(each.path, own.path) && (each === own || ![each.kind, own.kind].includes('key'))
      ? each
      : [],
  )
  const wishes = [...new Set(rivals.flatMap((each) => each.message.split(/, or (?=must )/)))]
  const more = wishes.splice(MOST_ALTERNATIVES).length
  const message = [...wishes, ...(more > 0 ? [`must fit one of ${more} more`] : [])].join(', or ')
  const wanted = rivals.find((each) => each.wanted !== undefined)?.wanted
  const kind = rivals.every((each) => each.kind === own.kind) ? own.kind : undefined
  const missing = rivals.flatMap((each) => each.missing ?? [])
  best.branch.violations.splice(0, Infinity, { ...own, kind, message, missing, wanted })
  return best.branch
}

/** What counts against a branch, the weightiest first. */
function measureDistance(
  { violations, evaluated, constantKeys }: Verdict,
  depth: number,
): number[] {
  let [wrongType, wrongTags, known, onTheSurface] = [0, 0, 0, 0]
  for (const isNamed of evaluated.values()) if (isNamed) known++
  for (const { kind, path, wanted } of violations) {
    const level = path.length - depth
    if (level === 0 && kind === 'type') wrongType = 1
    // A key with a constant value, such as `kind: Service`, says which branch is meant.
    if (level === 1 && kind === 'constant') wrongTags += wanted === undefined ? 1 : 0.5
    if (level === 1 && kind === 'key' && wanted !== undefined) known += 0.5
    if (level === 0 || (level === 1 && (kind === 'key' || kind === 'type'))) onTheSurface++
  }
  return wrongType
    ? [1, 0, 0, 0, 0]
    : [0, wrongTags - constantKeys, -known, onTheSurface, violations.length]
}

function compare(a: readonly number[], b: readonly number[]): number {
  return a.map((each, index) => each - (b[index] ?? 0)).find((gap) => gap !== 0) ?? 0
}
