import { nearest } from '@yref/core'
import {
  isEqual,
  isMultiple,
  isNumeric,
  isRecord,
  listItems,
  spell,
  toSameType,
  type Numeric,
} from '../json.js'
import type { Visit } from './verdict.js'
import { describeValues } from './wording.js'

const HOLDS = {
  '<=': (a: Numeric, b: Numeric): boolean => a <= b,
  '>=': (a: Numeric, b: Numeric): boolean => a >= b,
  '<': (a: Numeric, b: Numeric): boolean => a < b,
  '>': (a: Numeric, b: Numeric): boolean => a > b,
}

const FORMAT_BOUNDS = [
  ['formatMaximum', '<='],
  ['formatMinimum', '>='],
  ['formatExclusiveMaximum', '<'],
  ['formatExclusiveMinimum', '>'],
] as const

/** Applies `type`, `const` and `enum`, which are about any value. */
export function judgeIdentity(
  { schema: { keywords }, verdict, holdsUnknown, fail }: Visit,
  value: unknown,
): void {
  if (keywords.type !== undefined && !(value === null && keywords.nullable === true)) {
    const types: unknown[] = [keywords.type].flat()
    if (!types.some((type) => isOfType(value, type)))
      fail(`must be ${types.join()}`, { kind: 'type' })
  }
  const among = (allowed: readonly unknown[]): void => {
    if (allowed.some((each) => isEqual(each, value))) verdict.isConstant ||= allowed.length === 1
    else if (holdsUnknown(value) && allowed.some((each) => typeof each === 'object'))
      verdict.isUnsure = true
    else {
      const texts = allowed.filter((each) => typeof each === 'string')
      fail(allowed.length > 0 ? `must be ${describeValues(allowed)}` : 'is not allowed', {
        kind: allowed.length === 1 ? 'constant' : undefined,
        wanted: typeof value === 'string' ? nearest(value, texts) : undefined,
      })
    }
  }
  if (keywords.const !== undefined) among([keywords.const])
  if (keywords.enum !== undefined) among(listItems(keywords.enum))
}

function isOfType(value: unknown, type: unknown): boolean {
  if (type === 'integer') return typeof value === 'bigint' || Number.isInteger(value)
  if (type === 'number') return isNumeric(value)
  if (type === 'object') return isRecord(value)
  if (type === 'array') return Array.isArray(value)
  return type === 'null' ? value === null : typeof value === type
}

/** Applies the keywords for numbers and for text. */
export function judgeScalar(visit: Visit, value: unknown): void {
  if (isNumeric(value)) judgeNumber(visit, value)
  else if (typeof value === 'string') judgeText(visit, value)
  else return

  const {
    schema: { keywords, resource },
    formats,
    fail,
  } = visit
  // Draft-04 schemas are written against validators that take a date-time without an offset.
  const name =
    resource.draft === 4 && keywords.format === 'date-time' ? 'iso-date-time' : keywords.format
  const format = typeof name === 'string' ? formats.get(name) : undefined
  const plain = typeof value === 'string' ? value : Number(value)
  if (format?.type !== typeof plain) return
  if (!format.test(plain)) fail(`must match format ${spell(keywords.format)}`)
  for (const [keyword, sign] of FORMAT_BOUNDS) {
    const bound = keywords[keyword]
    if (typeof bound !== 'string') continue
    const order = format.compare?.(String(plain), bound)
    if (order !== undefined && !HOLDS[sign](order, 0)) fail(`should be ${sign} ${bound}`)
  }
}

function judgeNumber({ schema: { keywords }, fail }: Visit, value: Numeric): void {
  const { maximum, minimum, exclusiveMaximum, exclusiveMinimum, multipleOf } = keywords
  const bound = (sign: keyof typeof HOLDS, limit: unknown): void => {
    if (isNumeric(limit) && !HOLDS[sign](...toSameType(value, limit)))
      fail(`must be ${sign} ${limit}`)
  }
  // In draft-04, the exclusive keywords are switches.
  bound(exclusiveMaximum === true ? '<' : '<=', maximum)
  bound(exclusiveMinimum === true ? '>' : '>=', minimum)
  bound('<', exclusiveMaximum)
  bound('>', exclusiveMinimum)
  if (isNumeric(multipleOf) && !isMultiple(value, multipleOf))
    fail(`must be multiple of ${multipleOf}`)
}

function judgeText(visit: Visit, value: string): void {
  const { keywords, patterns } = visit.schema
  if ('maxLength' in keywords || 'minLength' in keywords)
    judgeSize(visit, 'Length', Array.from(value).length, 'characters')
  const { pattern } = keywords
  if (typeof pattern === 'string' && !patterns.get(pattern)?.test(value))
    visit.fail(`must match pattern "${pattern}"`)
}

/** Applies a pair such as `minItems` and `maxItems`. */
export function judgeSize(
  { schema: { keywords }, fail }: Visit,
  name: string,
  size: number,
  unit: string,
): void {
  const [most, least] = [keywords[`max${name}`], keywords[`min${name}`]]
  if (isNumeric(most) && size > most) fail(`must NOT have more than ${most} ${unit}`)
  if (isNumeric(least) && size < least) fail(`must NOT have fewer than ${least} ${unit}`)
}
