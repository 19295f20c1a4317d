import { YrefError } from '../errors/error.js'
import { shorten } from '../errors/wording.js'
import type { ScalarValue, Source, SourceScalar } from '../source/source.js'
import { Scalar } from '../tree/construct.js'
import { mayBeNumber, narrow, yaml11, yaml12, type ScalarTyper } from './scalars.js'

/** Converting digits takes more than linear time. */
const LONGEST_NUMBER = 10_000
/** A special space where it would have indented, or made an item or a pair, had it been ordinary. */
const ODD_SPACE = /^(?:-|[\w.-]+:)?([^\P{Zs} ]|\u200b)/u

/** Refuses a number too long to convert. */
export function checkNumberLength(source: Source, offset: number, text: string): void {
  if (text.length <= LONGEST_NUMBER || !/^[-+]?(?:0[box][\da-fA-F_]+|[\d_:.]+)$/.test(text)) return
  throw new YrefError('bad-scalar', `a number is longer than ${LONGEST_NUMBER} characters`, {
    at: { source, offset },
    help: 'quote it, to keep it as text',
  })
}

/** Types a plain scalar. One that deserves a warning is left unresolved, to give it when used. */
export function plainScalar(
  source: Source,
  offset: number,
  text: string,
  typer: ScalarTyper,
): SourceScalar {
  checkNumberLength(source, offset, text)
  const value = narrow(typer(text))
  const doubt = doubtAbout(text, value, typer)
  if (doubt) return { kind: 'scalar', source, offset, text, value, style: 'plain', doubt }
  return new Scalar(source, offset, text, value, 'plain')
}

function doubtAbout(text: string, value: ScalarValue, typer: ScalarTyper): SourceScalar['doubt'] {
  if (typer === yaml12 && mayBeNumber(text) && /^[-+]?0\d+$/.test(text)) {
    // The help offers spellings that every reader takes alike. `0o644` would be text to YAML 1.1.
    const octal = /[89]/.test(text) ? '' : `, or ${String(yaml11(text))} for octal`
    return {
      code: 'leading-zero',
      message: `${shorten(text)} is decimal in YAML 1.2, but YAML 1.1 tools read a leading zero as octal`,
      help: shorten(`write "${text}" for text, ${String(value)} for decimal${octal}`),
    }
  }
  const odd =
    text.charCodeAt(0) >= 0xa0 || text.includes('\u00a0') ? ODD_SPACE.exec(text)?.[1] : undefined
  if (odd === undefined) return undefined
  const point = odd.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')
  return {
    code: 'invisible-space',
    message: `U+${point} looks like a space here, but is text to YAML`,
    help: 'type an ordinary space, or quote the scalar if the character is meant',
  }
}
