// A project as the fragment of a link. Anyone can write one, so nothing in it is taken on trust.
import {
  findNameFault,
  FORMATS,
  isChoice,
  MODES,
  MOST_FILES,
  type File,
  type Project,
} from './project.js'

const PREFIX = '#files='
const MOST_CHARACTERS = 200_000

/** The fragment that carries a project. It throws if that is too large to be opened again. */
export async function writeFragment(project: Project): Promise<string> {
  const json = JSON.stringify(project)
  if (json.length > MOST_CHARACTERS) throw new Error('These files are too large for a link.')
  const packed = new Blob([json]).stream().pipeThrough(new CompressionStream('deflate'))
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer())
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** Whether a fragment says that it carries a project. */
export function carriesFiles(fragment: string): boolean {
  return fragment.startsWith(PREFIX)
}

/** The project in a fragment, unless that is cut short, too large or of another shape. */
export async function readFragment(fragment: string): Promise<Project | undefined> {
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/')
    return toProject(
      JSON.parse(await unpack(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)))),
    )
  } catch {
    return undefined
  }
}

async function unpack(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  // A small link can unpack to a huge text, so it is fed in small pieces and measured on the way.
  let sent = 0
  const pieces = new ReadableStream<BufferSource>({
    pull: (queue) =>
      sent < bytes.length ? queue.enqueue(bytes.subarray(sent, (sent += 1024))) : queue.close(),
  })
  const reader = pieces
    .pipeThrough(new DecompressionStream('deflate'))
    .pipeThrough(new TextDecoderStream())
    .getReader()
  let text = ''
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    text += step.value
    if (text.length <= MOST_CHARACTERS) continue
    await reader.cancel()
    throw new RangeError('the link is too large')
  }
  return text
}

function toProject(data: unknown): Project | undefined {
  const { files: given, entry, mode, format } = toRecord(data)
  if (!Array.isArray(given) || given.length > MOST_FILES) return undefined
  const files: File[] = []
  for (const { name, text } of given.map(toRecord)) {
    if (typeof name !== 'string' || typeof text !== 'string') return undefined
    if (
      findNameFault(
        name,
        files.map((file) => file.name),
      )
    )
      return undefined
    files.push({ name, text })
  }
  const first = files.find(({ name }) => name === entry)
  return first && isChoice(MODES, mode) && isChoice(FORMATS, format)
    ? { files, entry: first.name, mode, format }
    : undefined
}

function toRecord(data: unknown): Record<string, unknown> {
  return typeof data === 'object' ? { ...data } : {}
}
