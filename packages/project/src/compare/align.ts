import type { Node } from '@yref/core'
import type { Identities } from './identities.js'
import { identifyName, likeness, makeProfile, type Profile } from './likeness.js'
import { keepInOrder, matchCommon, type DiffArrays, type Match } from './subsequence.js'

/** The most pairs of items that are each weighed against each other. */
const MOST_WEIGHED = 2500

type Matcher<T> = (before: readonly T[], after: readonly T[]) => Match[]

/** Matches the items of two lists, in order: the equal ones, between those by name, and then by likeness. */
export function align(
  before: readonly Node[],
  after: readonly Node[],
  ids: Identities,
  search: DiffArrays,
): Match[] {
  const by =
    <T>(token: (item: T) => number | undefined): Matcher<T> =>
    (a, b) =>
      matchCommon(search, a.map(token), b.map(token))
  const isFew = (a: readonly Profile[], b: readonly Profile[]): boolean =>
    a.length * b.length <= MOST_WEIGHED
  const alike = inStages<Profile>(
    (a, b) => (isFew(a, b) ? [] : byRareTrait(a, b)),
    (a, b) => (isFew(a, b) ? byLikeness(a, b) : byPosition(a, b)),
  )
  const unequal = inStages<Profile>(
    by(({ name }) => name),
    alike,
  )
  const profile = (node: Node): Profile => makeProfile(node, ids)
  return inStages<Node>(
    by((node) => ids.identify(node)),
    (a, b) => unequal(a.map(profile), b.map(profile)),
  )(before, after)
}

/** Matches documents in any order: the equal ones, then by name, and the rest as items are. */
export function alignDocuments(
  before: readonly Node[],
  after: readonly Node[],
  ids: Identities,
  search: DiffArrays,
): Match[] {
  const [old, fresh] = [new Map(before.entries()), new Map(after.entries())]
  const matches: Match[] = []
  for (const identify of [
    (node: Node) => ids.identify(node),
    (node: Node) => identifyName(node, ids),
  ]) {
    const waiting = new Map<number | undefined, number[]>()
    for (const [index, node] of [...old].reverse()) {
      const id = identify(node)
      if (id !== undefined && waiting.get(id)?.push(index) === undefined) waiting.set(id, [index])
    }
    for (const [index, node] of fresh) {
      const partner = waiting.get(identify(node))?.pop()
      if (partner === undefined) continue
      matches.push([partner, index])
      old.delete(partner)
      fresh.delete(index)
    }
  }
  const [from, to] = [[...old.keys()], [...fresh.keys()]]
  const rest = align([...old.values()], [...fresh.values()], ids, search)
  return [...matches, ...rest.map(([a, b]): Match => [from[a] ?? a, to[b] ?? b])]
}

/** Lets a second matcher work in the gaps that the first leaves. */
function inStages<T>(first: Matcher<T>, second: Matcher<T>): Matcher<T> {
  return (before, after) => {
    const matches: Match[] = []
    const end: Match = [before.length, after.length]
    let [from, to] = [0, 0]
    for (const match of [...first(before, after), end]) {
      if (from < match[0] && to < match[1])
        for (const [a, b] of second(before.slice(from, match[0]), after.slice(to, match[1])))
          matches.push([from + a, to + b])
      if (match !== end) matches.push(match)
      ;[from, to] = [match[0] + 1, match[1] + 1]
    }
    return matches
  }
}

/** The matches whose likeness adds up to the most. */
function byLikeness(before: readonly Profile[], after: readonly Profile[]): Match[] {
  const width = after.length + 1
  const totals = new Float64Array((before.length + 1) * width)
  const total = (a: number, b: number): number => totals[a * width + b] ?? 0
  const isTaken = new Uint8Array(totals.length)
  for (const [a, old] of [...before.entries()].reverse())
    for (const [b, fresh] of [...after.entries()].reverse()) {
      const score = likeness(old, fresh)
      const [taken, passed] = [
        score + total(a + 1, b + 1),
        Math.max(total(a + 1, b), total(a, b + 1)),
      ]
      isTaken[a * width + b] = Number(score > 0 && taken >= passed)
      totals[a * width + b] = Math.max(taken, passed)
    }
  const matches: Match[] = []
  for (let [a, b] = [0, 0]; a < before.length && b < after.length;)
    if (isTaken[a * width + b]) matches.push([a++, b++])
    else if (total(a + 1, b) >= total(a, b + 1)) a++
    else b++
  return matches
}

/**
 * Matches items by a pair that just one on each side has, such as a host, which then serves as
 * their name.
 */
function byRareTrait(before: readonly Profile[], after: readonly Profile[]): Match[] {
  const [old, fresh] = [indexTraits(before), indexTraits(after)]
  return keepInOrder(
    before.flatMap((item, index): Match[] => {
      for (const trait of item.traits) {
        const place = old.get(trait) === index ? (fresh.get(trait) ?? -1) : -1
        const other = after[place]
        if (other && likeness(item, other) > 0) return [[index, place]]
      }
      return []
    }),
  )
}

/** Which item has each trait, or -1 if several have. */
function indexTraits(items: readonly Profile[]): Map<number, number> {
  const owners = new Map<number, number>()
  for (const [index, { traits }] of items.entries())
    for (const trait of traits) owners.set(trait, owners.has(trait) ? -1 : index)
  return owners
}

function byPosition(before: readonly Profile[], after: readonly Profile[]): Match[] {
  return before.flatMap((item, index): Match[] => {
    const other = after[index]
    return other && likeness(item, other) > 0 ? [[index, index]] : []
  })
}
