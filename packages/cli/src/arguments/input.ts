import { YrefError, type Input } from '@yref/core'

/** Whether a FILE argument names stdin. */
export function isStdin(file: string): boolean {
  return file === '-' || file === '/dev/stdin'
}

/** What a FILE argument means. `-` is stdin, which acts as a file in the working directory. */
export async function readInput(file: string, maxBytes: number): Promise<Input> {
  if (!isStdin(file)) return file
  const chunks: Buffer[] = []
  let length = 0
  try {
    const stdin: AsyncIterable<Buffer> = process.stdin
    for await (const chunk of stdin) {
      chunks.push(chunk)
      // The loader will refuse it for its size, and the input may have no end.
      if ((length += chunk.length) > maxBytes) break
    }
  } catch (cause) {
    throw new YrefError('unreadable-file', `cannot read stdin: ${String(cause)}`, { cause })
  }
  return { text: Buffer.concat(chunks), path: '<stdin>' }
}
