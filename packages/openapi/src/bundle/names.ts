import { byCodePoint } from '@yref/core'

/** A target's name while it is being chosen. */
interface Claim {
  readonly identity: string
  readonly segments: readonly string[]
  /** How many of the last segments it has. */
  length: number
}

/**
 * Names the new components of one kind. Each takes the last segment of its path, and those that collide
 * take more, so a name depends only on the targets that it could be mistaken for.
 *
 * @param paths - For each target's identity, its folders, its file's name and its pointer.
 * @param taken - The names that the entry has already.
 */
export function chooseNames(
  paths: ReadonlyMap<string, readonly string[]>,
  taken: ReadonlySet<string>,
): Map<string, string> {
  const names = new Map<string, string>()
  const used = new Set(taken)
  let claims = [...paths].map(([identity, segments]): Claim => ({ identity, segments, length: 1 }))
  while (claims.length > 0) {
    const counts = new Map<string, number>()
    for (const name of claims.map(spellName)) counts.set(name, (counts.get(name) ?? 0) + 1)
    claims = claims.filter((claim) => {
      const name = spellName(claim)
      const collides = used.has(name) || counts.get(name) !== 1
      if (collides && claim.length++ < claim.segments.length) return true
      // Only paths such as `a.yaml` and `a.json` cannot be told apart.
      let free = name
      for (let number = 2; used.has(free); number++) free = `${name}_${number}`
      names.set(claim.identity, free)
      used.add(free)
      return false
    })
    claims.sort((a, b) => byCodePoint(a.identity, b.identity))
  }
  return names
}

/** The formats allow only these characters in a component's name. */
function spellName({ segments, length }: Claim): string {
  return (
    segments
      .slice(-length)
      .join('_')
      .replace(/[^\w.-]+/g, '_') || '_'
  )
}
