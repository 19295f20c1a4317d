import type { Diagnostic, Reference } from './diagnostic.js'
import { YrefError } from './error.js'
import { formatLocation, type Excerpt } from './locate.js'

/** How to draw a diagnostic. */
export interface FormatOptions {
  /** Use ANSI colours. The default is false. */
  color?: boolean
}

const LONGEST_CHAIN = 12
const STYLES = { error: '1;31', warning: '1;33', strong: '1', faint: '2', place: '36', help: '32' }
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]/gu

type Paint = (style: keyof typeof STYLES, text: string) => string

/** Draws an error or a warning as the command does: message, source line, chain and help. */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const paint: Paint = (style, text) =>
    options.color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text
  const all = diagnostic instanceof YrefError ? diagnostic.errors : [diagnostic]
  return all.map((each) => draw(each, paint)).join('\n\n')
}

function draw(diagnostic: Diagnostic, paint: Paint): string {
  const { severity, code, message, location, excerpt, chain, help } = diagnostic
  const lines = [paint(severity, `${severity}[${code}]`) + paint('strong', `: ${message}`)]
  if (location) lines.push(paint('place', formatLocation(location)))
  if (location && excerpt) {
    const number = String(location.line)
    const { indent, marks } = underline(excerpt)
    lines.push(`${paint('faint', `${number} |`)} ${excerpt.text}`.trimEnd())
    lines.push(
      `${paint('faint', `${' '.repeat(number.length)} |`)} ${indent}${paint(severity, marks)}`,
    )
  }
  lines.push(...drawChain(chain, paint))
  if (help !== undefined) lines.push(`${paint('help', 'help:')} ${help}`)
  return lines.join('\n  ')
}

function underline({ text, start, length }: Excerpt): { indent: string; marks: string } {
  const columns = (part: string): string => part.replace(/\p{M}/gu, '').replace(WIDE, '  ')
  return {
    // Tabs stay tabs, so that the marks line up at any tab width.
    indent: columns(text.slice(0, start)).replace(/[^\t]/gu, ' '),
    marks: columns(text.slice(start, start + length)).replace(/./gu, '^') || '^',
  }
}

function drawChain(chain: readonly Reference[], paint: Paint): string[] {
  const lines = chain.map(({ location, label }) => {
    return `${paint('faint', 'reached from')} ${paint('place', formatLocation(location))} (${label})`
  })
  const hidden = lines.length - LONGEST_CHAIN
  if (hidden > 1)
    lines.splice(LONGEST_CHAIN / 2, hidden, paint('faint', `… ${hidden} more references`))
  return lines
}
