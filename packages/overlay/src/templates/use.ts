import {
  defineTag,
  describeNode,
  formatSelectorPath,
  guessName,
  OMIT,
  parseSelectorPath,
  toNode,
  YrefError,
  type Context,
  type LoadInfo,
  type Node,
  type Result,
  type SelectorPath,
  type SourceNode,
  type Task,
} from '@yref/core'
import { openRoots, requireOneRoot } from '../files/one-document.js'
import { followStep, isNull, listKeyNames, requireText } from '../nodes.js'
import { Variables } from './variables.js'

/** A file as a template. */
export const use = defineTag({
  name: '!use',
  usage: '!use FILE or !use {file, vars, pick}',
  description: 'The one document of a file, or a part of it, resolved with variables',
  scalar: ({ text }, ctx) => instantiate(text, readVariables(undefined), undefined, ctx),
  mapping(node, ctx) {
    const { file, vars, pick } = node.args(['file'], ['vars', 'pick'])
    return instantiate(requireText(file, 'file'), readVariables(vars), pick, ctx)
  },
})

/** The templates that each load is in the middle of. */
const underWay = new WeakMap<LoadInfo, { node: SourceNode; scope: Variables }[]>()

function* instantiate(
  file: string,
  scope: Variables,
  pick: Node | undefined,
  ctx: Context,
): Task<Result> {
  const path = pick ? parsePick(pick) : []
  const roots = yield* openRoots(file, ctx, scope)
  const choosesDocument = roots.length > 1 && typeof path[0] === 'object'
  const root = choosesDocument ? undefined : requireOneRoot(file, roots)
  const [node, rest] = root ? descend(root, path) : [undefined, path]
  let value: Node | typeof OMIT | null = null
  if (node) value = yield* resolvePart(file, node, scope, ctx)
  if (choosesDocument) {
    const documents = yield* ctx.each(roots, (each) => resolvePart(file, each, scope, ctx))
    value = toNode(documents.filter((document) => document !== OMIT))
  }
  for (const [level, key] of rest.entries()) {
    const parent: Node | undefined = value === OMIT ? undefined : (value ?? undefined)
    const child: Node | undefined = parent && followStep(parent, key, level === 0 && node === root)
    if (!child) throw notFound(file, path, key, parent, pick)
    value = child
  }
  for (const [name, { key }] of scope.unread()) {
    ctx.warn('unused-variable', `"${file}" never reads the variable ${name}`, {
      at: key,
      help: `remove it, or read it there with !format "\${${name}}"; a !use inside it does not see it`,
    })
  }
  return value
}

function* resolvePart(
  file: string,
  node: SourceNode,
  scope: Variables,
  ctx: Context,
): Task<Node | typeof OMIT> {
  const stack = underWay.get(ctx.load) ?? []
  if (stack.some((outer) => outer.node === node && outer.scope.equals(scope))) {
    throw new YrefError(
      'cycle',
      `circular dependency detected: "${file}" uses itself with the same variables`,
    )
  }
  underWay.set(ctx.load, stack)
  stack.push({ node, scope })
  try {
    return yield* ctx.resolve(node, { scope })
  } finally {
    stack.pop()
  }
}

function readVariables(vars: Node | undefined): Variables {
  if (!vars || isNull(vars)) return new Variables([])
  if (vars.kind !== 'mapping')
    throw new YrefError('bad-argument', `vars must be a mapping, not ${describeNode(vars)}`, {
      at: vars,
    })
  return new Variables(vars.entries)
}

function parsePick(pick: Node): SelectorPath {
  const text = requireText(pick, 'path to pick')
  try {
    return parseSelectorPath(text)
  } catch (error) {
    if (!(error instanceof YrefError)) throw error
    throw new YrefError('bad-argument', error.message, { at: pick, help: error.help })
  }
}

/** Goes down as far as the path is plainly written, since the rest of the file may need other variables. */
function descend(root: SourceNode, path: SelectorPath): [SourceNode, rest: SelectorPath] {
  let node = root
  for (const [level, step] of path.entries()) {
    let child: SourceNode | undefined
    if (node.kind === 'mapping')
      child = node.entries.findLast(
        ({ key }) => key.kind === 'scalar' && key.value === step && step !== '<<',
      )?.value
    // A tag or an alias before the item may be dropped, which would move it.
    if (
      node.kind === 'sequence' &&
      typeof step === 'number' &&
      node.items.slice(0, step + 1).every(({ kind }) => kind !== 'tagged' && kind !== 'alias')
    )
      child = node.items[step]
    if (!child) return [node, path.slice(level)]
    node = child
  }
  return [node, []]
}

function notFound(
  file: string,
  path: SelectorPath,
  key: SelectorPath[number],
  parent: Node | undefined,
  at: Node | undefined,
): YrefError {
  const names = parent?.source.secret ? [] : listKeyNames(parent)
  return new YrefError('path-not-found', `"${file}" has no ${formatSelectorPath(path)}`, {
    at,
    ...(typeof key !== 'object' && guessName(String(key), names)),
  })
}
