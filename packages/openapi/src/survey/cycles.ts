import type { Part } from './parts.js'

/** One reference of each loop in which references lead only to references. */
export function findEndlessReferences(references: readonly Part[]): Set<Part> {
  const endless = new Set<Part>()
  const firstSeenFrom = new Map<Part, Part>()
  for (const start of references) {
    let part: Part | undefined = start
    for (; part && !firstSeenFrom.has(part); part = part.target) firstSeenFrom.set(part, start)
    if (part && firstSeenFrom.get(part) === start) endless.add(part)
  }
  return endless
}

/** The references whose targets lead back to them. This is Tarjan's search, on a stack of its own. */
export function findCyclicReferences(root: Part): Set<Part> {
  const cyclic = new Set<Part>()
  /** When each part was reached. Once its group is complete, nothing can lead back to it. */
  const reachedAt = new Map<Part, number>()
  const open: Part[] = []
  const path: { part: Part; next: Part[]; earliest: number }[] = []
  const enter = (part: Part): void => {
    const next = [...part.children, part.target].filter((each) => each !== undefined)
    path.push({ part, next, earliest: reachedAt.size })
    reachedAt.set(part, reachedAt.size)
    open.push(part)
  }

  enter(root)
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const next = step.next.pop()
    if (next) {
      const time = reachedAt.get(next)
      if (time === undefined) enter(next)
      else step.earliest = Math.min(step.earliest, time)
      continue
    }
    path.pop()
    const outer = path.at(-1)
    if (outer) outer.earliest = Math.min(outer.earliest, step.earliest)
    if (step.earliest !== reachedAt.get(step.part)) continue
    const group = new Set(open.splice(open.lastIndexOf(step.part)))
    for (const part of group) {
      reachedAt.set(part, Infinity)
      if (part.target && group.has(part.target)) cyclic.add(part)
    }
  }
  return cyclic
}
