import {
  OMIT,
  type Context,
  type Node,
  type ResolveNodeOptions,
  type SourceMapping,
  type SourceNode,
  type Task,
} from '@yref/core'

/**
 * A raw tag's mapping, with its values still unresolved. One whose keys must be worked out first, as
 * with `<<`, is resolved whole.
 */
export function* withPlainKeys(node: SourceMapping, ctx: Context): Task<SourceMapping> {
  const names = node.entries.flatMap(({ key }) =>
    key.kind === 'scalar' && key.text !== '<<' ? key.text : [],
  )
  if (new Set(names).size === node.entries.length) return node
  const resolved = yield* resolveIfGiven(node, ctx)
  return resolved?.kind === 'mapping' ? resolved : node
}

/** Resolves an argument. One that is omitted counts as not given. */
export function* resolveIfGiven(
  node: SourceNode | undefined,
  ctx: Context,
  options?: ResolveNodeOptions,
): Task<Node | undefined> {
  const outcome = node && (yield* ctx.resolve(node, options))
  return outcome === OMIT ? undefined : outcome
}
