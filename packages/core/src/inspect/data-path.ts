import { YrefError } from '../errors/error.js'
import { printable, quote } from '../errors/wording.js'
import { FEW_PAIRS, nameKey } from '../tree/keys.js'
import type { Entry, MappingNode, Node } from '../tree/nodes.js'
import { HIDDEN, isSecretKey } from '../tree/secrets.js'

/** The keys and indexes that lead to a value. */
export type DataPath = readonly (string | number)[]

const STEP = /\.?(?:\[(\d+)\]|\[?("(?:[^"\\]|\\.)*"|'[^']*')\]?|([^.[\]"']+))(?=[.[]|$)/y

/** Reads `a.b[0]."odd key"`. An empty path, or `.`, is the whole document. */
export function parseDataPath(text: string): DataPath {
  const path: (string | number)[] = []
  for (let offset = 0; text !== '.' && offset < text.length;) {
    const [key, end] = readStep(text, offset)
    path.push(key)
    offset = end
  }
  return path
}

/** Reads the key or the index at an offset of a path, and tells where it ends. */
export function readStep(text: string, offset: number): [key: string | number, end: number] {
  STEP.lastIndex = offset
  const [, index, quoted, bare] = STEP.exec(text) ?? []
  const key = index === undefined ? (bare ?? unquote(quoted)) : Number(index)
  if (key !== undefined) return [key, STEP.lastIndex]
  const help =
    'write it as a.b[0] or a.b[name=api], with quotes around odd keys: labels."app.kubernetes.io/name"'
  throw new YrefError('bad-option', `cannot read the data path ${quote(text)}`, { help })
}

/** The text between some quotes, unless its escapes are wrong. */
export function unquote(quoted: string | undefined): string | undefined {
  if (!quoted?.startsWith('"')) return quoted?.slice(1, -1)
  try {
    return String(JSON.parse(quoted))
  } catch {
    return undefined
  }
}

/** Writes a path as `parseDataPath` reads it. */
export function formatDataPath(path: DataPath): string {
  const steps = path.map((key) => {
    if (typeof key === 'number') return `[${key}]`
    return `.${/^[\p{L}\p{N}_$/-]+$/u.test(key) ? key : printable(JSON.stringify(key))}`
  })
  return steps.join('').replace(/^\./, '') || '.'
}

const indexes = new WeakMap<readonly Entry[], Map<string, Entry>>()

/** The pair that has this name in values and in JSON. */
export function findEntry({ entries }: MappingNode, name: string): Entry | undefined {
  if (entries.length <= FEW_PAIRS) return entries.findLast(({ key }) => nameKey(key) === name)
  // A schema may complain of every one of 100,000 keys.
  let index = indexes.get(entries)
  if (!index)
    indexes.set(entries, (index = new Map(entries.map((entry) => [nameKey(entry.key), entry]))))
  return index.get(name)
}

/** The node one step down, as the value of `node` would have it. */
export function childAt(node: Node, key: string | number): Node | undefined {
  if (node.kind === 'mapping') return findEntry(node, String(key))?.value
  if (node.kind === 'sequence')
    return /^\d+$/.test(String(key)) ? node.items[Number(key)] : undefined
  return node.kind === 'tagged' && key === node.tag ? node.content : undefined
}

/** Writes the path along a route for a message, with no secret that is used as a key. */
export function showDataPath(route: readonly Node[], path: DataPath): string {
  const steps = path.map((step, level) => {
    const parent = route[level]
    const key = parent?.kind === 'mapping' ? findEntry(parent, String(step))?.key : undefined
    return key && isSecretKey(key) ? HIDDEN : step
  })
  return formatDataPath(steps)
}

/** The node at a path, if there is one. */
export function findNode(root: Node, path: DataPath): Node | undefined {
  const { last, isWhole } = followPath(root, path)
  return isWhole ? last : undefined
}

/** Follows a path as far as it exists. `route` holds every node on the way, `last` included. */
export function followPath(
  root: Node,
  path: DataPath,
): { route: Node[]; last: Node; isWhole: boolean } {
  const route = [root]
  let last = root
  for (const key of path) {
    const child = childAt(last, key)
    if (!child) return { route, last, isWhole: false }
    route.push((last = child))
  }
  return { route, last, isWhole: true }
}
