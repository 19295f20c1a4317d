// Compose fills in `$NAME` and `${NAME:-default}` in values, never in keys, and reads `$$` as one `$`.

/** Stands for each character of a variable in a masked text. */
const MASK = '\0'

/** Whether Compose would fill something into a text. */
export function hasVariable(text: string): boolean {
  return /\$[{a-z_]/i.test(text) && (!text.includes('$$') || maskVariables(text).includes(MASK))
}

/** Cuts a text at each `separator`, a single character, that is not inside a variable. */
export function cutOutsideVariables(text: string, separator: string): string[] {
  const parts: string[] = []
  let start = 0
  let depth = 0
  for (let index = 0; index < text.length; index++) {
    const character = text[index]
    if (character === '$' && text[index + 1] === '$') index++
    else if (character === '$' && text[index + 1] === '{') depth++
    else if (character === '}' && depth > 0) depth--
    else if (character === separator && depth === 0) {
      parts.push(text.slice(start, index))
      start = index + 1
    }
  }
  parts.push(text.slice(start))
  return parts
}

/** Whether some values of the variables could make two texts equal: `${A}.x` may be `a.x`, but not `a.y`. */
export function mayBeEqual(one: string, other: string): boolean {
  if (!hasVariable(one) && !hasVariable(other)) return one === other
  const first = findFixedEnds(one)
  const second = findFixedEnds(other)
  const startsAlike = first.start.startsWith(second.start) || second.start.startsWith(first.start)
  const endsAlike = first.end.endsWith(second.end) || second.end.endsWith(first.end)
  return startsAlike && endsAlike
}

/** The text that means in a value what `key` means as a key. */
export function escapeDollars(key: string): string {
  return key.split('$').join('$$')
}

/** The key that means what a text with no variable means in a value. */
export function unescapeDollars(text: string): string {
  return text.split('$$').join('$')
}

/** The text before the first variable, and after the last. */
function findFixedEnds(text: string): { start: string; end: string } {
  const parts = maskVariables(text).split(MASK)
  return { start: parts[0] ?? '', end: parts.at(-1) ?? '' }
}

/** A text of the same length, with its variables masked. A default may hold further variables. */
function maskVariables(text: string): string {
  if (!text.includes('$')) return text
  let depth = 0
  return text.replace(/\$\$|\$\{[^$}]*\}|\$\{|\$[a-z_]\w*|\}|[^$}]+|\$/gi, (token) => {
    if (token === '${') depth++
    const isVariable = depth > 0 || /^\$[{\w]/.test(token)
    if (token === '}' && depth > 0) depth--
    return isVariable ? MASK.repeat(token.length) : token
  })
}
