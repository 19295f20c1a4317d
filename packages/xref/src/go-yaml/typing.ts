import type { ScalarNode } from '@yref/core'
import { goScalars } from './go-scalars.js'

const OLD_BOOLEAN = /^(?:[yYnN]|yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF)$/
const BASE_60 = /^[-+]?\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?$/
const CLOCK = String.raw`(?:[01]?\d|2[0-3])(?::[0-5]?\d){2}(?:[.,]\d+)?`
const DATE = new RegExp(
  String.raw`^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]${CLOCK}(?:Z|[-+]\d\d:\d\d)| +${CLOCK})?$`,
)

/** Whether go-yaml quotes a text because, left bare, it or a YAML 1.1 reader would give it a type. */
export function looksTyped(text: string): boolean {
  return (
    typeof goScalars(text) !== 'string' ||
    OLD_BOOLEAN.test(text) ||
    BASE_60.test(text) ||
    looksLikeDate(text)
  )
}

/** Whether go-yaml would have read a scalar as a date, where yref keeps its text. */
export function isDate({ text, style, tag }: ScalarNode): boolean {
  return (tag === undefined ? style === 'plain' : tag === '!!timestamp') && looksLikeDate(text)
}

/** Whether a number is a float to Go. The value of `1e6` cannot tell. */
export function isFloat({ text, tag }: ScalarNode): boolean {
  return tag === undefined ? typeof goScalars(text) === 'number' : tag === '!!float'
}

function looksLikeDate(text: string): boolean {
  const match = text.length >= 8 && text[4] === '-' ? DATE.exec(text) : null
  if (!match) return false
  const month = Number(match[2]) - 1
  // A day that the month lacks rolls over into another.
  const time = new Date(0).setUTCFullYear(Number(match[1]), month, Number(match[3]))
  return new Date(time).getUTCMonth() === month
}

/** The bytes of a `!!binary`, one in each character. What is not base64 is passed over. */
export function decodeBase64(text: string): string {
  const digits = text.replace(/=.*|[^A-Za-z\d+/]/gs, '')
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits)
}
