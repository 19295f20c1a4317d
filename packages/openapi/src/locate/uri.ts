/** A reference, cut at its `#`. */
export function splitReference(text: string): { address: string; fragment: string } {
  const at = text.indexOf('#')
  if (at < 0) return { address: text, fragment: '' }
  return { address: text.slice(0, at), fragment: text.slice(at + 1) }
}

/** Whether an address names a scheme or a host, and so is no path. One letter is a drive. */
export function isAbsoluteUri(address: string): boolean {
  return /^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(address)
}

/** Whether an address is on the web. */
export function isRemote(address: string): boolean {
  return /^(?:https?:)?\/\//i.test(address)
}

/** An address as seen from a base, without its fragment. There is none if either is malformed. */
export function resolveUri(address: string, base: string | undefined): string | undefined {
  try {
    return splitReference(new URL(address, base).href).address
  } catch {
    return undefined
  }
}

/** The segments of the JSON Pointer in a fragment. */
export function parsePointer(fragment: string): string[] {
  if (!/[%~]/.test(fragment)) return fragment.split('/').slice(1)
  return decodeFragment(fragment)
    .split('/')
    .slice(1)
    .map((segment) => segment.replaceAll('~1', '/').replaceAll('~0', '~'))
}

/** A local reference. */
export function formatPointer(segments: readonly string[]): string {
  return `#${segments.map((segment) => `/${escapeSegment(segment)}`).join('')}`
}

/** One segment, as a reference spells it. */
export function escapeSegment(segment: string): string {
  if (/^[\w.-]*$/.test(segment)) return segment
  return segment
    .replaceAll('~', '~0')
    .replaceAll('/', '~1')
    .replace(/[\s"#%<>[\\\]^`{|}]/g, encodeURIComponent)
}

/** A `%` that starts no escape stands for itself. */
export function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment)
  } catch {
    return fragment
  }
}
