/** An index on the old side, and the one on the new side that goes with it. */
export type Match = readonly [before: number, after: number]

/**
 * The search of the library `diff`, which is loaded only when a diff is asked for. It is spelled out
 * because the command bundles that library, and its users do not have the types.
 */
export type DiffArrays = <T>(
  before: T[],
  after: T[],
  options: { maxEditLength: number },
) => { added: boolean; removed: boolean; count: number }[] | undefined

/** The most edits that the library's search looks for. Its time grows with the square of this. */
const MOST_EDITS = 1000

/** What two lists have in common, in order. `undefined` matches nothing. */
export function matchCommon<T>(
  search: DiffArrays,
  before: readonly (T | undefined)[],
  after: readonly (T | undefined)[],
): Match[] {
  // What only one side has cannot match, and would use up the search's edits.
  const [old, fresh] = [sharedWith(before, after), sharedWith(after, before)]
  const parts = search(old.tokens, fresh.tokens, { maxEditLength: MOST_EDITS })
  const matches: Match[] = parts ? [] : keepInOrder(byOccurrence(old.tokens, fresh.tokens))
  let [from, to] = [0, 0]
  for (const { added, removed, count } of parts ?? []) {
    if (!added && !removed) for (let at = 0; at < count; at++) matches.push([from + at, to + at])
    if (!added) from += count
    if (!removed) to += count
  }
  return matches.map(([a, b]) => [old.indexes[a] ?? a, fresh.indexes[b] ?? b])
}

/**
 * The longest run of matches that is in order on both sides. They come in the order of the old
 * side.
 */
export function keepInOrder(matches: readonly Match[]): Match[] {
  interface Link {
    readonly match: Match
    readonly previous: Link | undefined
  }
  const ends: Link[] = []
  for (const match of matches) {
    let [low, high] = [0, ends.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((ends[middle]?.match[1] ?? 0) < match[1]) low = middle + 1
      else high = middle
    }
    ends[low] = { match, previous: ends[low - 1] }
  }
  const longest: Match[] = []
  for (let link = ends.at(-1); link; link = link.previous) longest.push(link.match)
  return longest.reverse()
}

function sharedWith<T>(
  own: readonly (T | undefined)[],
  other: readonly (T | undefined)[],
): { tokens: T[]; indexes: number[] } {
  const wanted = new Set(other)
  const tokens: T[] = []
  const indexes: number[] = []
  for (const [index, token] of own.entries()) {
    if (token === undefined || !wanted.has(token)) continue
    tokens.push(token)
    indexes.push(index)
  }
  return { tokens, indexes }
}

/** Matches the first of each token with the first, the second with the second, and so on. */
function byOccurrence<T>(before: readonly T[], after: readonly T[]): Match[] {
  const places = new Map<T, number[]>()
  for (const [index, token] of [...after.entries()].reverse()) {
    const list = places.get(token) ?? []
    places.set(token, list)
    list.push(index)
  }
  return before.flatMap((token, index): Match[] => {
    const place = places.get(token)?.pop()
    return place === undefined ? [] : [[index, place]]
  })
}
