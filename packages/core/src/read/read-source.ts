import { decode, normalize } from '../decode/decode.js'
import { YrefError } from '../errors/error.js'
import { limitError, type AllLimits } from '../run/limits.js'
import { SourceFile, type SourceName } from '../source/source-file.js'
import type { Source } from '../source/source.js'
import { SourceBuilder, type BuildOptions } from './builder.js'
import { maskJsonComments } from './json-comments.js'
import { mayHaveAliasAsKey } from './leniency.js'
import { checkNodeCount } from './node-count.js'
import type { Reader } from './reader.js'
import { checkForDamage, isUnclosed, syntaxError, type SyntaxFault } from './syntax-errors.js'
import { YamlReader } from './yaml-reader.js'

/** The options that reading depends on. */
export interface ReadOptions extends BuildOptions {
  readonly reader: Reader | undefined
}

/** Decodes a file that is within the size limit. */
export function readText(
  name: SourceName,
  content: string | Uint8Array,
  limits: AllLimits,
): string {
  // A character takes at most three bytes for each of its UTF-16 units.
  const mayBeLarge = typeof content === 'string' && content.length * 3 > limits.fileBytes
  const size = mayBeLarge
    ? new TextEncoder().encode(content.slice(0, limits.fileBytes + 1)).length
    : content.length
  if (size > limits.fileBytes) {
    throw limitError('fileBytes', limits, { source: new SourceFile(name, ''), offset: 0 })
  }
  if (typeof content === 'string') return content

  const { text, invalidAs } = decode(content)
  if (invalidAs === undefined) return text
  const source = new SourceFile(name, normalize(text))
  throw new YrefError('bad-encoding', `the bytes here are not valid ${invalidAs}`, {
    at: { source, offset: source.text.length },
    help: 'save the file as UTF-8; it may be in a legacy encoding such as Windows-1252',
  })
}

/** Reads bytes or text into a source tree. */
export function readSource(
  name: SourceName,
  content: string | Uint8Array,
  options: ReadOptions,
): Source {
  let source = new SourceFile(name, normalize(readText(name, content, options.limits)))
  const masked = maskJsonComments(source)
  if (masked !== source.text)
    source = Object.assign(new SourceFile(name, masked), { unmaskedText: source.text })
  checkForDamage(source)
  checkNodeCount(source, options.limits)

  const text = source.text.endsWith('\n') ? source.text : `${source.text}\n`
  let builder = new SourceBuilder(source, options)
  const reader = options.lenient && mayHaveAliasAsKey(text) ? undefined : options.reader
  if (!accepts(reader, text, builder)) {
    builder = new SourceBuilder(source, options)
    const fault = new YamlReader(source, text, builder, options.lenient).read(options.limits)
    if (fault) throw syntaxError(source, fault, isMendedByLeniency(source, text, fault, options))
    let isStrict: boolean | undefined
    if (options.lenient) source.isStrict = () => (isStrict ??= readsStrictly(source, options))
  }
  source.documents = builder.documents
  source.definitions = builder.definitions
  source.size = { bytes: content.length, nodes: builder.nodeCount }
  source.scalarSpans = builder.scalarSpans
  return source
}

/**
 * Whether `lenient` would get past a fault. It tries, so that the option is named wherever it helps
 * and nowhere else.
 */
function isMendedByLeniency(
  source: Source,
  text: string,
  fault: SyntaxFault,
  options: ReadOptions,
): boolean {
  if (options.lenient) return false
  try {
    const builder = new SourceBuilder(source, { ...options, lenient: true })
    const next = new YamlReader(source, text, builder, true).read(options.limits)
    // An open bracket or quote is only noticed later then, which is no help.
    return !next || (!isUnclosed(fault) && next.offset > source.lineAt(fault.offset).end)
  } catch {
    return false
  }
}

/**
 * Whether a leniently read file is valid YAML too. Only a writer that copies its text needs to
 * know, so it is read again then.
 */
function readsStrictly(source: Source, options: ReadOptions): boolean {
  const text = source.text.endsWith('\n') ? source.text : `${source.text}\n`
  try {
    const builder = new SourceBuilder(source, { ...options, lenient: false })
    return !new YamlReader(source, text, builder, false).read(options.limits)
  } catch {
    return false
  }
}

function accepts(reader: Reader | undefined, text: string, builder: SourceBuilder): boolean {
  try {
    return reader?.(text, builder) ?? false
  } catch {
    // Throwing is one way to decline. `yaml` will find the fault again, in its own words.
    return false
  }
}
