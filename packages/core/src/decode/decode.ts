import { detectEncoding } from './encoding.js'

/** Text, or as much of it as comes before the first bad byte. */
export interface Decoded {
  readonly text: string
  /** The name of the encoding, if the bytes after `text` are not valid in it. */
  readonly invalidAs?: string
}

const utf8 = new TextDecoder('utf-8', { fatal: true })

/** Decodes UTF-8, UTF-16 or UTF-32, without a leading byte order mark. Nothing is replaced. */
export function decode(bytes: Uint8Array): Decoded {
  const { width, littleEndian } = detectEncoding(bytes)
  if (width === 4) return decodeUtf32(bytes, littleEndian)
  const label = width === 1 ? 'utf-8' : littleEndian ? 'utf-16le' : 'utf-16be'
  try {
    return { text: (width === 1 ? utf8 : new TextDecoder(label, { fatal: true })).decode(bytes) }
  } catch {
    return { text: validStart(bytes, label), invalidAs: label.toUpperCase() }
  }
}

/** The text before the first bad byte. A decoder does not say where it failed, so this bisects. */
function validStart(bytes: Uint8Array, label: string): string {
  let [text, good, bad] = ['', 0, bytes.length + 1]
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1
    try {
      const decoder = new TextDecoder(label, { fatal: true })
      text = decoder.decode(bytes.subarray(0, middle), { stream: true })
      good = middle
    } catch {
      bad = middle
    }
  }
  return text
}

/** `TextDecoder` has no UTF-32. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): Decoded {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const chars: string[] = []
  let at = 0
  for (; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian)
    if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) break
    if (at > 0 || point !== 0xfeff) chars.push(String.fromCodePoint(point))
  }
  return { text: chars.join(''), invalidAs: at < bytes.length ? 'UTF-32' : undefined }
}

/**
 * Gives every line one `\n`, and drops a byte order mark at the start of any line, where joining
 * files leaves one. Lines keep their numbers.
 */
export function normalize(text: string): string {
  if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n')
  return text.includes('\ufeff') ? text.replace(/(^|\n)\ufeff+/g, '$1') : text
}
