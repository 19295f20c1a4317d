import { everyPart, plainStart, type Group, type Part } from './glob-syntax.js'

/** Tests names against one segment as bash does, code point by code point. */
export class NameMatcher {
  /** What every match starts with. */
  readonly prefix: string
  /** What every match ends with. */
  readonly suffix: string
  /** Whether the segment says what a name must not be. */
  readonly negates: boolean
  readonly #parts: readonly Part[]
  readonly #isOneStar: boolean
  /** The index of a star, if every other part takes one character, or else -1. */
  readonly #onlyStar: number
  readonly #dot: boolean

  /** With `dot`, wildcards match a leading dot too. */
  constructor(parts: readonly Part[], dot: boolean) {
    this.prefix = plainStart(parts).join('')
    this.suffix = plainStart(parts.toReversed()).reverse().join('')
    this.negates = everyPart(parts).some((part) =>
      part.kind === 'group' ? part.sign === '!' : part.kind === 'class' && part.negated,
    )
    const wild = parts.filter(({ kind }) => kind !== 'char')
    this.#parts = parts
    this.#isOneStar = wild.length === 1 && wild[0]?.kind === 'star'
    const elastic = wild.filter(({ kind }) => kind === 'star' || kind === 'group')
    this.#onlyStar = elastic.length === 1 ? parts.findIndex(({ kind }) => kind === 'star') : -1
    this.#dot = dot
  }

  test(name: string): boolean {
    const { prefix, suffix } = this
    if (!name.startsWith(prefix) || !name.endsWith(suffix)) return false
    const isHidden = !this.#dot && name[0] === '.'
    if (isHidden && !spellsDot(this.#parts)) return false
    if (this.#isOneStar) return name.length >= prefix.length + suffix.length
    if (this.#onlyStar >= 0) return fitsAround(this.#parts, this.#onlyStar, name)
    return new Scan(name, isHidden).matches(this.#parts)
  }
}

/** With one star, as in `*.[yY]ml`, each other part has just one place, so no scan is needed. */
function fitsAround(parts: readonly Part[], star: number, name: string): boolean {
  const chars = [...name]
  const extra = chars.length - parts.length
  if (extra < -1) return false
  return parts.every((part, at) => accepts(part, chars[at <= star ? at : at + extra] ?? ''))
}

/** Whether a dot comes first: as it is, in a group, or after a group that may be left out. */
function spellsDot(parts: readonly Part[]): boolean {
  for (const part of parts) {
    if (part.kind !== 'group') return part.kind === 'char' && part.char === '.'
    if (part.choices.some(spellsDot)) return true
    if (part.sign !== '?' && part.sign !== '*') break
  }
  return false
}

/** A set of places in a name: bit `n` is the place after `n` characters. */
type Places = bigint

/**
 * Matches one name. It carries all the places that a match could have reached through the pattern,
 * so it never backtracks.
 */
class Scan {
  readonly #chars: readonly string[]
  readonly #all: Places
  /** Where a wildcard may start: not before a hidden name's dot. */
  readonly #open: Places
  readonly #fits = new Map<Part, Places>()
  readonly #ends = new Map<Group, Places[]>()

  constructor(name: string, isHidden: boolean) {
    this.#chars = [...name]
    this.#all = (2n << BigInt(this.#chars.length)) - 1n
    this.#open = isHidden ? this.#all - 1n : this.#all
  }

  matches(parts: readonly Part[]): boolean {
    return this.#through(parts, 1n) >> BigInt(this.#chars.length) === 1n
  }

  #through(parts: readonly Part[], places: Places): Places {
    for (const part of parts) {
      if (places === 0n) break
      if (part.kind === 'group') places = this.#throughGroup(part, places)
      else if (part.kind === 'star') places = this.#onwardsFrom(keepFirstPlace(places & this.#open))
      else places = (places & this.#placesBefore(part)) << 1n
    }
    return places
  }

  #throughGroup(group: Group, places: Places): Places {
    const { sign } = group
    let reached = sign === '?' || sign === '*' ? places : 0n
    if (sign === '?' || sign === '@') return reached | this.#once(group, places)

    let starts = sign === '!' ? places & this.#open : places
    for (let at = 0, place = 1n; place <= starts; at++, place <<= 1n) {
      if ((starts & place) === 0n) continue
      const ends = this.#onceFrom(group, at)
      reached |= sign === '!' ? this.#onwardsFrom(place) & ~ends : ends
      if (sign !== '!') starts |= ends
    }
    return reached
  }

  #once({ choices }: Group, places: Places): Places {
    return choices.reduce((ends, parts) => ends | this.#through(parts, places), 0n)
  }

  /**
   * Where one pass through a group can end. It is remembered, or each level of nesting would
   * multiply the work.
   */
  #onceFrom(group: Group, at: number): Places {
    let known = this.#ends.get(group)
    if (!known) this.#ends.set(group, (known = []))
    return (known[at] ??= this.#once(group, 1n << BigInt(at)))
  }

  #onwardsFrom(place: Places): Places {
    return this.#all & -place
  }

  /** The places before the characters that a part accepts. */
  #placesBefore(part: Part): Places {
    let places = this.#fits.get(part)
    if (places !== undefined) return places
    places = 0n
    for (const [at, char] of this.#chars.entries()) {
      if (accepts(part, char)) places |= 1n << BigInt(at)
    }
    if (part.kind !== 'char') places &= this.#open
    this.#fits.set(part, places)
    return places
  }
}

function keepFirstPlace(places: Places): Places {
  return places & -places
}

function accepts(part: Part, char: string): boolean {
  if (part.kind === 'class') return part.members.test(char) !== part.negated
  return part.kind !== 'char' || part.char === char
}
