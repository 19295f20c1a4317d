const BEYOND_ASCII = /[\u0080-\uffff]/

/** Whether a text is ASCII, and so has one spelling. */
export function isAscii(text: string): boolean {
  return !BEYOND_ASCII.test(text)
}

/** A text with `é` as one code point (NFC), as keyboards type it. */
export function composed(text: string): string {
  return isAscii(text) ? text : text.normalize('NFC')
}

/** A name decomposed (NFD), as macOS stores it, and composed, where these differ from it. */
export function otherSpellings(name: string): string[] {
  if (isAscii(name)) return []
  return [...new Set([name, name.normalize('NFD'), name.normalize('NFC')])].slice(1)
}
