/** V8 copies a slice up to this length. A longer one points into its text, and would keep it alive. */
const LONGEST_COPY = 12

const recent = new Array<string>(512).fill('')

/**
 * The text of a key, as the same string that it was last time. A few keys fill most files, so this
 * saves a tenth of a tree's memory, and V8 need not look each one up again to make it a property.
 */
export function internKey(text: string, start: number, end: number): string {
  const length = end - start
  if (length > LONGEST_COPY) return text.slice(start, end)
  const slot =
    (text.charCodeAt(start) * 61 + text.charCodeAt(end - 1) * 13 + length) % recent.length
  const known = recent[slot]
  if (known?.length === length && text.startsWith(known, start)) return known
  return (recent[slot] = text.slice(start, end))
}
