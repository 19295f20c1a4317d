/** Sorts things into groups by a name, in the order in which the names first come. */
export function groupBy<T>(all: readonly T[], name: (each: T) => unknown): [T, ...T[]][] {
  const groups = new Map<unknown, [T, ...T[]]>()
  for (const each of all) {
    const key = name(each)
    const group = groups.get(key)
    if (group) group.push(each)
    else groups.set(key, [each])
  }
  return [...groups.values()]
}
