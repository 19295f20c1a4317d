import type { Value } from '@yref/core'

/** Undoes `mark`. It has no bigint literal, so that it builds for any target. */
const REVIVER = `(_, v) =>
  typeof v !== "string" || v[0] !== "$" ? v
  : v[1] === "$" ? v.slice(1)
  : v[1] === "n" ? BigInt(v.slice(2))
  : Number(v.slice(1))`

/**
 * Writes a module whose default export is the value. The data is one string for `JSON.parse`, so
 * its depth and size are nothing to a bundler's parser, and `__proto__` is an ordinary key.
 */
export function moduleText(value: Value): string {
  const parameters = fitsJson(value)
    ? toStringLiteral(JSON.stringify(value))
    : `${toStringLiteral(JSON.stringify(value, mark))}, ${REVIVER}`
  return `export default /* #__PURE__ */ JSON.parse(${parameters});\n`
}

function fitsJson(value: Value): boolean {
  if (typeof value === 'object') return value === null || Object.values(value).every(fitsJson)
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0)
  return typeof value !== 'bigint'
}

/** Spells what JSON lacks as a string that starts with `$`, and doubles a real `$` there. */
function mark(_key: string, value: Value): Value {
  if (typeof value === 'string') return value.startsWith('$') ? `$${value}` : value
  if (typeof value === 'bigint') return `$n${value}`
  if (typeof value !== 'number' || fitsJson(value)) return value
  return Object.is(value, -0) ? '$-0' : `$${value}`
}

/** The escapes are JSON's, inside the string, where a minifier cannot undo them. */
function toStringLiteral(json: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(json.replace(/[<\u2028\u2029]/g, escape))
}
