import {
  createLoader,
  defineTag,
  listChildren,
  nodeFs,
  OMIT,
  toValue,
  type Context,
  type FileSystem,
  type Loader,
  type MappingNode,
  type Node,
  type Resolution,
  type Result,
  type ScalarNode,
  type SourceNode,
  type Value,
} from '@yref/core'
import { readArgument } from '../tags/argument.js'
import { referenceAll } from '../tags/reference-all.js'
import { referenceOne } from '../tags/reference.js'
import { makeOptions, toUpstreamValue } from './load.js'
import { Flatten, Ignore, Merge, Reference, ReferenceAll } from './tag-objects.js'

/** How to parse a file without following its references. */
export interface ParseOptions {
  /** Give only the node that has this anchor. */
  extractAnchor?: string
  /** Further folders to allow. No other file is read, so this matters only to upstream. */
  allowPaths?: readonly string[] | null
}

/**
 * Reads one file, and leaves its tags as `Reference`, `ReferenceAll`, `Merge`, `Flatten` and
 * `Ignore` objects. A file of several documents gives an array.
 */
export async function parseYamlWithReferences(
  path: string | URL,
  options?: ParseOptions | null,
): Promise<unknown> {
  const parse = new Parse(path, options ?? {})
  return parse.finish(await parse.loader.resolve(path, { anchor: options?.extractAnchor }))
}

/** The sync twin of {@link parseYamlWithReferences}. */
export function parseYamlWithReferencesSync(
  path: string | URL,
  options?: ParseOptions | null,
): unknown {
  const parse = new Parse(path, options ?? {})
  return parse.finish(parse.loader.resolveSync(path, { anchor: options?.extractAnchor }))
}

type Maker = (content: unknown) => unknown

/**
 * A result holds only data, so each tag leaves a mapping with one unguessable key, which is swapped
 * for its object afterwards. Being a mapping, it also survives `<<: !reference`.
 */
class Parse {
  readonly loader: Loader
  readonly #options: ParseOptions
  readonly #prefix = crypto.randomUUID()
  readonly #makers = new Map<string, Maker>()

  constructor(file: string | URL, options: ParseOptions) {
    const pointer =
      (name: 'path' | 'glob', Class: typeof Reference | typeof ReferenceAll) =>
      (node: ScalarNode | MappingNode, ctx: Context): Result => {
        const { path, anchor } = readArgument(node, name)
        const location = locateAsGiven(file, ctx.source.folder)
        return this.#leave(null, () => new Class(path, { anchor, location }))
      }
    const wrapper = (Class: typeof Merge | typeof Flatten) => (node: Node) =>
      this.#leave(node, (items) => new Class([items].flat()))
    const [one, all] = [pointer('path', Reference), pointer('glob', ReferenceAll)]
    const ignored = (node: Node): Result => this.#leave(node, (content) => new Ignore(content))
    // An object cannot be a key, so an ignored key drops its pair at once.
    let keys: Set<number> | undefined
    const ignoredScalar = (node: ScalarNode): Result => {
      keys ??= findTaggedKeys(node.source.documents.map(({ root }) => root))
      return keys.has(node.offset) ? OMIT : ignored(node)
    }

    const tags = [
      defineTag({ name: '!reference', usage: referenceOne.usage, scalar: one, mapping: one }),
      defineTag({ name: '!reference-all', usage: referenceAll.usage, scalar: all, mapping: all }),
      defineTag({ name: '!merge', sequence: wrapper(Merge) }),
      defineTag({ name: '!flatten', sequence: wrapper(Flatten) }),
      defineTag({ name: '!ignore', scalar: ignoredScalar, sequence: ignored, mapping: ignored }),
    ]
    this.#options = options
    this.loader = createLoader({
      plugins: [{ name: 'reference', tags }],
      ...makeOptions(options.allowPaths),
    })
  }

  finish(resolution: Resolution): unknown {
    const [anchored] = this.#options.extractAnchor === undefined ? [] : resolution.documents
    return this.#revive(anchored ? toValue(anchored) : toUpstreamValue(resolution))
  }

  #leave(content: Node | null, make: Maker): Result {
    const key = `${this.#prefix} ${this.#makers.size}`
    this.#makers.set(key, make)
    return { [key]: content }
  }

  #revive(value: Value): unknown {
    if (Array.isArray(value)) return value.map((item) => this.#revive(item))
    if (typeof value !== 'object' || value === null) return value

    const own: [string, unknown][] = []
    const tags: unknown[] = []
    for (const [key, each] of Object.entries(value)) {
      const make = this.#makers.get(key)
      if (make) tags.push(make(this.#revive(each)))
      else own.push([key, this.#revive(each)])
    }
    if (tags.length === 1 && own.length === 0) return tags[0]
    if (tags.length > 0) own.unshift(['<<', tags.length === 1 ? tags[0] : tags])
    return Object.fromEntries(own)
  }
}

/** The file's absolute path as it was given, so that a link's references start beside it. */
function locateAsGiven(file: string | URL, folder: string): string {
  // The disk always says how its paths are spelled.
  const disk = nodeFs() as Required<FileSystem>
  if (typeof file === 'string' && !file.startsWith('file://'))
    return disk.paths.resolve(disk.cwd(), file)
  const { pathname } = new URL(file)
  return disk.paths.resolve(folder, decodeURIComponent(pathname.replace(/.*\//, '')))
}

/** The offsets of the tags' arguments that stand as keys. */
function findTaggedKeys(roots: readonly SourceNode[]): Set<number> {
  const offsets = new Set<number>()
  const visit = (node: SourceNode): void => {
    for (const { key } of node.kind === 'mapping' ? node.entries : [])
      if (key.kind === 'tagged') offsets.add(key.content.offset)
    listChildren(node).forEach(visit)
  }
  roots.forEach(visit)
  return offsets
}
