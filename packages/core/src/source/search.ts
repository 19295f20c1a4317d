/** A binary search: how many items pass a test, of a list in which those that pass come first. */
export function countWhile<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    const item = items[middle]
    if (item !== undefined && passes(item)) low = middle + 1
    else high = middle
  }
  return low
}

/** The last item that passes a test, of a list in which those that pass come first. */
export function lastWhile<T>(items: readonly T[], passes: (item: T) => boolean): T | undefined {
  return items[countWhile(items, passes) - 1]
}
