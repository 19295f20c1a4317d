import { writeSync } from 'node:fs'
import { formatDiagnostic, YrefError, type Diagnostic } from '@yref/core'
import { addFlags } from './flag-advice.js'

const STYLES = {
  strong: '1',
  faint: '2',
  place: '36',
  value: '1;32',
  good: '32',
  bad: '1;31',
  warning: '1;33',
  name: '35',
}

/** Gives text a style, or leaves it as it is where there is no colour. */
export type Paint = (style: keyof typeof STYLES, text: string) => string

/** A paint that does nothing. */
export const plain: Paint = (_style, text) => text

/** Colour is for terminals, and not for those whose user has turned it off. */
export function hasColor(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
}

/** The paint for what goes to a stream. */
export function choosePaint(stream: NodeJS.WriteStream): Paint {
  return hasColor(stream) ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : plain
}

/** Settles once the text has been handed to the system, however slow the reader is. */
function write(
  stream: NodeJS.WriteStream,
  text: string | Buffer,
): Promise<NodeJS.ErrnoException | null | undefined> {
  // The callback gets the error too; without a listener it would also be thrown.
  if (stream.listenerCount('error') === 0) stream.on('error', () => undefined)
  return new Promise((done) => stream.write(text, done))
}

/** Setting `process.stdout` up takes longer than writing most results, so it is only the fallback. */
function writeOut(bytes: Buffer): ReturnType<typeof write> {
  let written = 0
  try {
    // A Windows console needs the stream, to convert the text.
    while (process.platform !== 'win32' && written < bytes.length)
      written += writeSync(1, bytes, written)
  } catch {
    // The pipe is full and does not block, or it is broken; the stream waits, or says so.
  }
  return written < bytes.length
    ? write(process.stdout, bytes.subarray(written))
    : Promise.resolve(null)
}

/** Writes a result. If the reader has closed the pipe, as `head` does, the process ends quietly. */
export async function print(text: string, statusIfClosed = 0): Promise<void> {
  const error = await writeOut(Buffer.from(text))
  if (error?.code === 'EPIPE') process.exit(statusIfClosed)
  if (error) throw new YrefError('cannot-write', `cannot write the output: ${error.message}`)
}

/** Writes a line for the person at the terminal. */
export async function tell(line: string): Promise<void> {
  await write(process.stderr, `${line}\n`)
}

/** Shows errors and warnings, with a blank line between them. */
export async function report(diagnostics: readonly Diagnostic[]): Promise<void> {
  if (diagnostics.length === 0) return
  const color = hasColor(process.stderr)
  await tell(
    addFlags(diagnostics)
      .map((each) => formatDiagnostic(each, { color }))
      .join('\n\n'),
  )
}

/** `1 file`, `2 files`. */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}
