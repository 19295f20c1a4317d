import type { DocumentEvent } from 'js-yaml'
import type { Directives } from '../read/reader.js'
import { isBlank, type Cursor } from './cursor.js'
import { decline } from './decline.js'
import type { Child, Punctuation } from './punctuation.js'

/** A document, with its directives and its `---` and `...`. */
export class DocumentPunctuation implements Punctuation {
  readonly isFlow = false
  readonly indent = -1
  readonly #isMarked: boolean

  constructor(cursor: Cursor, event: DocumentEvent) {
    this.#isMarked = event.explicitStart
    while (cursor.char === '%' && cursor.column === 0) {
      const line = cursor.text.slice(cursor.at, cursor.text.indexOf('\n', cursor.at))
      // `yaml` trims a directive of all that Unicode calls white space.
      if (/[^\t -~]/.test(line)) decline('a directive that is not ASCII')
      cursor.moveTo(cursor.at + line.length)
    }
    if (!this.#isMarked) return
    if (!isAtMarker(cursor, '---')) decline('an indented "---"')
    cursor.moveTo(cursor.at + 3)
  }

  next(cursor: Cursor, child: Child): void {
    if (this.#isMarked && child === 'block' && !cursor.startsLine)
      decline('a collection on the line of "---"')
  }

  close(cursor: Cursor): void {
    if (cursor.at < cursor.text.length && !isAtMarker(cursor, '---') && !isAtMarker(cursor, '...'))
      decline('text after a document')
    skipDocumentEnds(cursor)
  }
}

/** Passes any `...` lines. Those that end no document have no event. */
export function skipDocumentEnds(cursor: Cursor): void {
  while (isAtMarker(cursor, '...')) cursor.moveTo(cursor.at + 3)
}

/** Puts a document's directives as the builder takes them. */
export function readDirectives(event: DocumentEvent): Directives {
  let version: string | undefined
  const tags = new Map<string, string>()
  for (const directive of event.directives) {
    if (directive.kind === 'yaml') version = directive.version
    else tags.set(directive.handle, directive.prefix)
  }
  return { version, tags }
}

function isAtMarker({ text, at, column }: Cursor, marker: string): boolean {
  return column === 0 && text.startsWith(marker, at) && isBlank(text, at + 3)
}
