import { detectEncoding, YrefError, type Encoding, type FileSystem, type Source } from '@yref/core'
import { groupBy } from '../../report/group-by.js'
import { relativeName } from '../../report/names.js'
import { findStats } from '../../system/probes.js'
import { isSystemError, OUT_OF_REACH } from '../../system/system-errors.js'

/** New text for a stretch of a source. Its line breaks are `\n`, as the source's are. */
export interface TextEdit {
  /** The file, as it was before any edit or move. */
  readonly source: Source
  /** Where the stretch starts in the source's `text`. */
  readonly offset: number
  /** The index just past its last character. */
  readonly end: number
  /** What takes its place. */
  readonly text: string
}

/** A file that an edit makes. */
export interface NewFile {
  /** Its real path. */
  readonly path: string
  /** Its line breaks are `\n`. */
  readonly text: string
  /** The files that its text is taken from. It ends its lines as the first does, and is as private as any. */
  readonly from: readonly Source[]
}

/** One file's bytes before and after its edits. */
export interface FileChange {
  /** The real path, before any move. */
  readonly path: string
  /** A file that the edit makes has none. */
  readonly before: Uint8Array | undefined
  readonly after: Uint8Array
  /** The most that a new file lets anyone do. */
  readonly mode?: number
}

/**
 * What a file's raw text has and its source lacks: the LF of a CRLF, and byte order marks that
 * start a line.
 */
const UNSEEN = /(?<=\r)\n|(?<=^|[\r\n])\ufeff+/g

/** Makes edits in the files' own bytes, so that the encoding, the marks and the line ends stay. */
export async function spliceFiles(
  fs: FileSystem,
  edits: readonly TextEdit[],
): Promise<FileChange[]> {
  const changes: FileChange[] = []
  for (const own of groupBy(edits, ({ source }) => source.path)) {
    const { path } = own[0].source
    const before = await readAgain(fs, path)
    const raw = rawText(before)
    const text = raw.replace(UNSEEN, '').replaceAll('\r', '\n')
    if (own.some(({ source }) => (source.unmaskedText ?? source.text) !== text))
      throw changedMeanwhile(path)
    const edited = applyEdits(raw, own)
    if (edited !== raw)
      changes.push({ path, before, after: encode(edited, detectEncoding(before)) })
  }
  return changes
}

/** Gives new files their bytes and their modes. */
export async function encodeNewFiles(
  fs: FileSystem,
  files: readonly NewFile[],
): Promise<FileChange[]> {
  const lineBreaks = new Map<Source | undefined, string>()
  for (const source of new Set(files.flatMap(({ from }) => from))) {
    const raw = rawText(await readAgain(fs, source.path))
    lineBreaks.set(source, /\r?\n/.exec(raw)?.[0] ?? '\n')
  }
  return files.map(({ path, text, from }) => ({
    path,
    before: undefined,
    after: Buffer.from(text.replaceAll('\n', lineBreaks.get(from[0]) ?? '\n')),
    mode:
      from.reduce((mode, source) => mode & (findStats(source.path)?.mode ?? mode), 0o666) | 0o600,
  }))
}

/** The error for a file that is no longer as it was read. */
export function changedMeanwhile(file: string): YrefError {
  return new YrefError('file-changed', `"${relativeName(file)}" has changed since it was read`, {
    help: 'nothing was written; try again',
  })
}

/** Text with its byte order mark and its own line ends. */
export function rawText(bytes: Uint8Array): string {
  const { width, littleEndian } = detectEncoding(bytes)
  const copy = Buffer.from(bytes)
  if (width === 1) return copy.toString()
  if (bytes.length % width !== 0) return ''
  if (width === 2) return (littleEndian ? copy : copy.swap16()).toString('utf16le')
  if (!littleEndian) copy.swap32()
  const charAt = (_: unknown, index: number): string =>
    String.fromCodePoint(Math.min(copy.readUInt32LE(index * 4), 0x10ffff))
  return Array.from({ length: copy.length / 4 }, charAt).join('')
}

function encode(text: string, { width, littleEndian }: Encoding): Uint8Array {
  if (width === 1) return Buffer.from(text)
  if (width === 2)
    return littleEndian ? Buffer.from(text, 'utf16le') : Buffer.from(text, 'utf16le').swap16()
  const chars = Array.from(text)
  const bytes = Buffer.alloc(chars.length * 4)
  chars.forEach((char, index) => bytes.writeUInt32LE(char.codePointAt(0) ?? 0, index * 4))
  return littleEndian ? bytes : bytes.swap32()
}

async function readAgain(fs: FileSystem, path: string): Promise<Uint8Array> {
  try {
    return await fs.read(path, Number.MAX_SAFE_INTEGER)
  } catch (error) {
    throw isSystemError(error, [...OUT_OF_REACH, 'EISDIR']) ? changedMeanwhile(path) : error
  }
}

/**
 * Makes some edits of one source in its text, which may still have its own line ends and byte order marks.
 *
 * @param from - Where the text starts in the source, if it is only a part of it.
 */
export function applyEdits(raw: string, edits: readonly TextEdit[], from = 0): string {
  const unseen = raw.matchAll(UNSEEN)
  let next = unseen.next().value
  let skipped = 0
  const inRaw = (offset: number): number => {
    for (; next && next.index <= offset + skipped; next = unseen.next().value)
      skipped += next[0].length
    return offset + skipped
  }

  const lineBreak = /\r\n?|\n/g
  let result = ''
  let done = 0
  for (const { offset, end, text } of edits.toSorted((a, b) => a.offset - b.offset)) {
    const start = inRaw(offset - from)
    lineBreak.lastIndex = start
    // New lines end as this one does or, at the end of the file, as the first.
    const [ending = '\n'] = lineBreak.exec(raw) ?? lineBreak.exec(raw) ?? []
    result += raw.slice(done, start) + text.replaceAll('\n', ending)
    done = inRaw(end - from)
  }
  return result + raw.slice(done)
}
