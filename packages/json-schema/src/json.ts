/** A JSON number. yref gives a `bigint` for an integer that a float cannot hold. */
export type Numeric = number | bigint

/** The keys and indexes that lead to a value. */
export type Path = readonly (string | number)[]

/** Tells a mapping from a list and from a scalar. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Tells a number of either kind from all else. */
export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint'
}

/** The items of a list, and none of anything else. */
export function listItems(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : []
}

/** The keys of a mapping, as JSON would have them. */
export function listKeys(value: unknown): string[] {
  return isRecord(value) ? Object.keys(value).filter((key) => value[key] !== undefined) : []
}

/** Whether a mapping itself has a key: `toString` and `__proto__` are keys like any other. */
export function has(mapping: Record<string, unknown>, key: string): boolean {
  return Object.hasOwn(mapping, key) && mapping[key] !== undefined
}

/** Two numbers in one type. Against a float, which is rounded already, a `bigint` is rounded too. */
export function toSameType(a: Numeric, b: Numeric): [Numeric, Numeric] {
  return typeof a === typeof b ? [a, b] : [Number(a), Number(b)]
}

/** Equality as `const` and `enum` mean it. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (isNumeric(a) && isNumeric(b)) {
    const [x, y] = toSameType(a, b)
    return x === y || Object.is(x, y)
  }
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isEqual(item, b[index]))
  if (!isRecord(a) || !isRecord(b)) return a === b
  const keys = listKeys(a)
  return (
    keys.length === listKeys(b).length &&
    keys.every((key) => has(b, key) && isEqual(a[key], b[key]))
  )
}

/** JSON that also spells `bigint`s and infinities. With `sorted`, equal values have equal text. */
export function spell(value: unknown, sorted = false): string {
  if (isNumeric(value)) return String(sorted && Number.isInteger(value) ? BigInt(value) : value)
  if (Array.isArray(value)) return `[${value.map((item) => spell(item, sorted)).join()}]`
  if (!isRecord(value)) return JSON.stringify(value)
  const keys = sorted ? listKeys(value).sort() : listKeys(value)
  return `{${keys.map((key) => `${spell(key)}:${spell(value[key], sorted)}`).join()}}`
}

/** Divides in decimal, since in binary 111848.18 is no multiple of 0.01. */
export function isMultiple(value: Numeric, step: Numeric): boolean {
  const [a, b] = [toDecimal(value), toDecimal(step)]
  if (!a || !b || b.digits === 0n) return false
  const least = Math.min(a.exponent, b.exponent)
  const scaled = ({ digits, exponent }: typeof a): bigint =>
    digits * 10n ** BigInt(exponent - least)
  return scaled(a) % scaled(b) === 0n
}

function toDecimal(value: Numeric): { digits: bigint; exponent: number } | undefined {
  const [, whole, fraction = '', power = 0] =
    /(\d+)(?:\.(\d+))?(?:e(.+))?/.exec(String(value)) ?? []
  if (whole === undefined) return undefined
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length }
}
