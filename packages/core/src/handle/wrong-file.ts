import { amendError, YrefError } from '../errors/error.js'
import type { Advice } from '../plugin/plugin.js'
import type { Source } from '../source/source.js'

const YAML = /\.(?:ya?ml|jsonc?)$/i
const SCRIPT =
  /\.(?:sh|bash|zsh|ps1|bat|py|rb|pl|lua|[cm]?[jt]s|sql|html?|xml|css|md|toml|ini|pem|crt)$/i

/** Adds a plugin's advice to the fault of a path that asks for something else than one YAML file. */
export function withAdvice(error: unknown, written: unknown, advice: Advice): unknown {
  if (!(error instanceof YrefError) || typeof written !== 'string') return error
  const help = chooseAdvice(error, written, advice)
  return help === undefined ? error : amendError(error, { help })
}

function chooseAdvice(
  { code, help }: YrefError,
  written: string,
  advice: Advice,
): string | undefined {
  if (code === 'syntax' && !YAML.test(written) && advice.text)
    return SCRIPT.test(written) || !help
      ? `if it is not YAML, ${advice.text}`
      : `${help}; if it is not YAML, ${advice.text}`
  if (code !== 'file-not-found') return undefined
  if (/[*?]|\{.*,.*\}/.test(written) && advice.glob)
    return `this tag takes one file; ${advice.glob}`
  return /\.\w+#[^/]+$/.test(written) ? advice.anchor : undefined
}

/** Whether a file parses, but is a script or other text, which reading it as YAML has changed. */
export function isMisread({ path, text, documents }: Source): boolean {
  if (YAML.test(path)) return false
  const root = documents[0]?.root
  if (root?.kind === 'scalar')
    return (
      root.style === 'plain' &&
      root.text !== text.trim() &&
      (SCRIPT.test(path) || text.startsWith('#!/') || !text.includes(root.text))
    )
  return SCRIPT.test(path) || /^#!\/(?!.*(?:yaml|yref|ansible))/.test(text)
}
