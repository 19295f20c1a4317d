import type { Place } from '../source/source.js'
import { codes, type ErrorCode } from './codes.js'
import { cutExcerpt, locate, locateEnd, type Excerpt, type Location } from './locate.js'
import { placeSuggestion, type Suggestion } from './suggestion.js'
import { printable } from './wording.js'

/** One reference on the way to a node. */
export interface Reference {
  /** Where the reference is written. */
  readonly location: Location
  /** The reference as written, such as `!reference "db.yaml"` or `*defaults`. */
  readonly label: string
}

/** An option of the loader or of a plugin that would get past a fault. */
export interface OptionHint {
  /** Its name, such as `allow` or `limits.depth`. */
  readonly name: string
  /** What to give it, if that is known. */
  readonly value?: string
}

/** The shape that errors and warnings share. */
export interface Diagnostic {
  /** Whether the load failed because of it. */
  readonly severity: 'error' | 'warning'
  /** What kind of fault it is. */
  readonly code: ErrorCode
  /** What is wrong, in one line. */
  readonly message: string
  /** Where the fault is written. Only a fault outside every file, such as a bad option, has none. */
  readonly location?: Location
  /** Just past the end of what is at fault, unless the file is secret. */
  readonly end?: Pick<Location, 'line' | 'column'>
  /** The source line at `location`, unless the file is secret. */
  readonly excerpt?: Excerpt
  /** The references that reached the fault, the nearest first. */
  readonly chain: readonly Reference[]
  /** A way out, if there is one. */
  readonly help?: string
  /** The options that the help names, so that a front can say how its users set them. */
  readonly options?: readonly OptionHint[]
  /** What was probably meant, and the text that it would replace. */
  readonly suggestion?: Suggestion
  /** For a schema's complaint, the path to the value, such as `db.hosts[0]`. */
  readonly dataPath?: string
  /** The name or path at fault, as it is written, if the fault says. It is not enumerable. */
  readonly subject?: string
  /** For a name that is not known, the names that could stand in its place. It is not enumerable. */
  readonly choices?: () => Iterable<string>
}

/** What an error or a warning may add to its message. */
export interface Details {
  /** The node or comment at fault. In a handler, the default is the tag or alias itself. */
  at?: Place
  /** A way out. */
  help?: string
  /** The options that the help names. */
  options?: readonly OptionHint[]
  /** The name or path at fault, as it is written. The default is the text of the scalar `at`. */
  subject?: string
  /** What was probably meant in the subject's place. An editor offers it as a quick fix. */
  suggestion?: string
  /** Says that the file may be right, and only this load's options are not, as for an unset variable. */
  dependsOnOptions?: boolean
  /** For a name that is not known, the names that could stand in its place. An editor offers them. */
  choices?: () => Iterable<string>
  /** For a warning that a later handler may make void: asked when the load ends, and `true` drops it. */
  unless?: () => boolean
  /** @internal */
  chain?: readonly Reference[]
  /** @internal */
  dataPath?: string
}

/** @internal Builds a diagnostic. Every one passes through here, so this is where secrets are kept. */
export function diagnose(
  severity: Diagnostic['severity'],
  code: ErrorCode,
  message: string,
  { at, help, options, subject, suggestion, chain = [], dataPath }: Details,
): Diagnostic {
  if (at?.source.secret) {
    const prefix = dataPath ? `${dataPath}: ` : ''
    suggestion = undefined
    message = `${prefix}${codes[code] ?? 'a fault'} (details are hidden: the file is secret)`
    if (code !== 'limit-exceeded') help = undefined
  }
  return {
    severity,
    code,
    message: printable(message),
    ...(at && { location: locate(at) }),
    ...(at && !at.source.secret && { end: locateEnd(at), excerpt: cutExcerpt(at) }),
    chain,
    ...(help !== undefined && { help: printable(help) }),
    ...(help !== undefined && options && { options }),
    ...(suggestion !== undefined && { suggestion: placeSuggestion(suggestion, subject, at) }),
    ...(dataPath !== undefined && { dataPath }),
  }
}

/** Drops repeats: a fault that is reached along several routes is still one fault. */
export function distinctDiagnostics<T extends Diagnostic>(diagnostics: Iterable<T>): T[] {
  const seen = new Map<string, T>()
  for (const each of diagnostics) {
    const { path, line, column } = each.location ?? {}
    const key = [each.code, path, line, column, each.message].join('\0')
    if (!seen.has(key)) seen.set(key, each)
  }
  return [...seen.values()]
}
