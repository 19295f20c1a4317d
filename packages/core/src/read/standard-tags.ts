import type { ScalarValue } from '../source/source.js'
import type { Directives } from './reader.js'
import { narrow, yaml11, yaml12, type ScalarTyper } from './scalars.js'

const STANDARD_PREFIX = 'tag:yaml.org,2002:'

/** YAML's own tags, which are never unknown, and the kind of node that each stands on. */
export const standardKinds: ReadonlyMap<string, 'scalar' | 'sequence' | 'mapping'> = new Map([
  ...['str', 'int', 'float', 'bool', 'null', 'binary', 'timestamp', 'merge', 'value'].map(
    (name) => [`!!${name}`, 'scalar'] as const,
  ),
  ...['seq', 'omap', 'pairs'].map((name) => [`!!${name}`, 'sequence'] as const),
  ...['map', 'set'].map((name) => [`!!${name}`, 'mapping'] as const),
])

/** Gives a tag its one spelling: `!local`, `!!name` or `!<uri>`. An undeclared handle has none. */
export function canonicalTag(written: string, { tags }: Directives): string | undefined {
  if (written === '!') return written
  let full = written.slice(2, -1)
  if (!written.startsWith('!<')) {
    const handle = written.slice(0, written.lastIndexOf('!') + 1)
    const prefix =
      tags?.get(handle) ?? (handle === '!' ? '!' : handle === '!!' ? STANDARD_PREFIX : undefined)
    if (prefix === undefined) return undefined
    full = prefix + written.slice(handle.length)
  }
  const short = full.startsWith(STANDARD_PREFIX) ? `!!${full.slice(STANDARD_PREFIX.length)}` : full
  return /^!!?[^!,[\]{}]+$/.test(short) ? short : `!<${full}>`
}

/** Reads a scalar as a standard tag demands, or gives `undefined` if it is no such thing. */
export function readAs(tag: string, text: string, typer: ScalarTyper): ScalarValue | undefined {
  if (standardKinds.get(tag) !== 'scalar') return undefined
  if (!['!!int', '!!float', '!!bool', '!!null'].includes(tag)) return text
  // The tag has settled the type, so any version's spelling of it will do.
  for (const type of [typer, yaml12, yaml11]) {
    const value = narrow(type(text))
    const isNumber = typeof value === 'number' || typeof value === 'bigint'
    if (tag === '!!float' && isNumber) return Number(value)
    if (tag === '!!int' && isNumber && /^[-+]?0x|^[^.eE]*$/.test(text)) return value
    if (tag === '!!bool' && typeof value === 'boolean') return value
    if (tag === '!!null' && value === null) return value
  }
  return undefined
}

/** The UTF-8 text that the content of a `!!binary` encodes, if it is that. */
export function decodeBase64Text(base64: string): string | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return undefined
  }
}
