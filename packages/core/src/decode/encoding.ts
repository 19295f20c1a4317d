/** One of the Unicode encodings that YAML allows. */
export interface Encoding {
  /** Bytes in a code unit: 1 for UTF-8, 2 for UTF-16 and 4 for UTF-32. */
  readonly width: 1 | 2 | 4
  /** Whether a unit's low byte comes first. */
  readonly littleEndian: boolean
}

/**
 * Tells a stream's encoding from its first bytes: by the byte order mark, or else by where the
 * zero bytes fall. Four bytes are enough when the text starts with ASCII or with a mark.
 */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]]
  if (a === 0 && b === 0 && c !== undefined) return { width: 4, littleEndian: false }
  if (c === 0 && d === 0) return { width: 4, littleEndian: true }
  if (a === 0xfe && b === 0xff) return { width: 2, littleEndian: false }
  if (a === 0xff && b === 0xfe) return { width: 2, littleEndian: true }
  if (a === 0 || b === 0) return { width: 2, littleEndian: a !== 0 }

  // The first key may be in any script, but the colon and the space after it are ASCII.
  for (let at = 2; at < Math.min(bytes.length, 256) - 3; at += 2) {
    const low = bytes[at] === 0 ? 1 : 0
    const isAscii = bytes[at + 1 - low] === 0 && bytes[at + 3 - low] === 0
    if (isAscii && bytes[at + low] === 0x3a) return { width: 2, littleEndian: low === 0 }
  }
  return { width: 1, littleEndian: false }
}
