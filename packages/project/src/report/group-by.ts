/** Sorts things into groups by a name, in the order in which the names first come. */
export function groupBy<T>(all: readonly T[], name: (each: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>()
  for (const each of all) {
    const key = name(each)
    const group = groups.get(key) ?? []
    groups.set(key, group)
    group.push(each)
  }
  return [...groups.values()]
}
