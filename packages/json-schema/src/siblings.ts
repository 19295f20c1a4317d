import { posix } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { FileSystem } from '@yref/core'
import { isRecord } from './json.js'

const EXTENSIONS = ['.json', '.yaml', '.yml']
const LARGEST = 2 ** 24

/** The file at an address, or else the one that has an extension after it. */
export async function findNamedFile(fs: FileSystem, url: URL): Promise<URL | undefined> {
  const files = await listSiblings(fs, url)
  const wanted = fileURLToPath(url)
  const file = ['', ...EXTENSIONS].map((each) => wanted + each).find((each) => files.includes(each))
  return file === undefined ? undefined : pathToFileURL(file)
}

/**
 * The schema in the same folder as `beside` whose `$id` is the address.
 *
 * @param read - Gives a file's data, and throws if that may not be read.
 */
export async function findById(
  fs: FileSystem,
  beside: URL,
  address: string,
  read: (file: URL) => Promise<unknown>,
): Promise<URL | undefined> {
  const lastSegment = address.slice(address.search(/[^/:]*$/))
  const readId = async (file: string): Promise<unknown> => {
    // Searching the bytes spares parsing a folder of a thousand schemas.
    const text = new TextDecoder().decode(await fs.read(file, LARGEST))
    if (!/\bid["']?\s*:/.test(text) || !text.includes(lastSegment)) return undefined
    const data = await read(pathToFileURL(file))
    return isRecord(data) ? (data.$id ?? data.id) : undefined
  }
  for (const file of await listSiblings(fs, beside)) {
    if (!EXTENSIONS.some((each) => file.endsWith(each))) continue
    // A file that cannot be read is not the one that is meant.
    const id = await readId(file).catch(() => undefined)
    if (typeof id === 'string' && id.replace(/#$/, '') === address) return pathToFileURL(file)
  }
  return undefined
}

async function listSiblings(fs: FileSystem, url: URL): Promise<string[]> {
  const paths = fs.paths ?? posix
  const folder = paths.dirname(fileURLToPath(url))
  const entries = await Promise.resolve()
    .then(() => fs.list(folder))
    .catch(() => [])
  return entries
    .filter(({ kind }) => kind === 'file' || kind === 'link')
    .map(({ name }) => paths.resolve(folder, name))
    .sort()
}
