import { posix } from 'node:path'
import { pathToFileURL } from 'node:url'
import {
  createLoader,
  nodeFs,
  YrefError,
  type FileSystem,
  type LoaderOptions,
  type LoadOptions,
  type Node,
} from '@yref/core'
import { compile, schemaFault } from './compile.js'
import { isRecord, type Path } from './json.js'
import type { SchemaDocument } from './link/linker.js'
import { findById, findNamedFile } from './siblings.js'

/** A schema that was read from files. */
export interface SchemaFile {
  /** For the `schema` option of `load` and `check`. */
  readonly schema: NonNullable<LoadOptions['schema']>
  /** The real path of each file that was read, the schema's own first. */
  readonly files: readonly string[]
}

/**
 * Reads and compiles a schema file, with the files that it refers to. Each is YAML 1.2 or JSON. A
 * fault in one has its line.
 *
 * @param file - The schema's path.
 * @param options - How to read the files.
 * @param check - Gets the real path of each file before it is read, and refuses it by throwing.
 */
export async function readSchema(
  file: string,
  { reader, limits, fs = nodeFs() }: Pick<LoaderOptions, 'reader' | 'limits' | 'fs'> = {},
  check?: (path: string) => void | Promise<void>,
): Promise<SchemaFile> {
  const files = new Set<string>()
  const refusals: unknown[] = []
  const admit = async (path: string): Promise<void> => {
    try {
      await check?.(path)
    } catch (error) {
      refusals.push(error)
      throw error
    }
    files.add(path)
  }
  const loader = createLoader({ reader, limits, fs: guarded(fs, admit), cache: true })

  // An `$id` moves the addresses to the web, while the files still lie beside the schema.
  const homes: { home: string; url: URL }[] = []
  const read = async (input: string | URL, url: URL): Promise<SchemaDocument> => {
    // The loader would word a refusal as a failure of the disk.
    const written = await loader.load(input).catch((error: unknown) => {
      throw refusals.length > 0 ? refusals.pop() : error
    })
    const [root] = (await loader.resolve(input)).documents
    const id = isRecord(written) ? (written.$id ?? written.id) : undefined
    if (typeof id === 'string' || homes.length === 0) {
      const address = typeof id === 'string' ? id : url.href
      homes.push({ home: address.slice(0, address.lastIndexOf('/') + 1), url })
    }
    return {
      written,
      fault: (path, problem) => {
        const error = schemaFault(path, problem, root && findNearestNode(root, path))
        return root ? error : new YrefError(error.code, `${String(input)}: ${error.message}`)
      },
    }
  }

  const url = pathToFileURL((fs.paths ?? posix).resolve(fs.cwd(), file))
  const schema = await compile(await read(file, url), url.href, async (address) => {
    const beside = homes
      .filter(({ home }) => address.startsWith(home))
      .map((each) => new URL(address.slice(each.home.length), each.url))
    const local = [...beside, new URL(address, url)].find(({ protocol }) => protocol === 'file:')
    // A file that is only looked into for its `$id` is no part of the schema.
    const peeker = createLoader({ reader, limits, fs: guarded(fs, async (path) => check?.(path)) })
    const named = local && (await findNamedFile(fs, local))
    const found =
      named ?? (await findById(fs, local ?? url, address, (each) => peeker.load(each))) ?? local
    if (found) return read(found, found)
    throw new YrefError(
      'bad-schema',
      `the JSON Schema refers to ${address}, and yref does not use the network`,
      { help: 'save that schema beside this one, and refer to it by a relative path' },
    )
  })
  return { schema, files: [...files] }
}

/** A file system that asks before each read. The loader follows links itself, so the paths are real. */
function guarded(fs: FileSystem, admit: (path: string) => Promise<void>): FileSystem {
  const access = fs.async ?? fs
  return {
    paths: fs.paths,
    cwd: () => fs.cwd(),
    kind: (path) => access.kind(path),
    readLink: (path) => access.readLink(path),
    list: (path) => access.list(path),
    async read(path, maxBytes) {
      await admit(path)
      return access.read(path, maxBytes)
    },
  }
}

/** Follows a path as far as it exists. */
function findNearestNode(node: Node, [step, ...rest]: Path): Node {
  if (step === undefined) return node
  const isStep = (key: Node): boolean => key.kind === 'scalar' && String(key.value) === String(step)
  const next =
    node.kind === 'mapping'
      ? node.entries.find(({ key }) => isStep(key))?.value
      : node.kind === 'sequence' && node.items[Number(step)]
  return next ? findNearestNode(next, rest) : node
}
