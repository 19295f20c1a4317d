import {
  describeNode,
  OMIT,
  YrefError,
  type Context,
  type Entry,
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
    key.kind === 'scalar' && !isMergeKey(key) ? key.text : [],
  )
  if (new Set(names).size === node.entries.length) return node
  const resolved = yield* resolveIfGiven(node, ctx)
  return resolved?.kind === 'mapping' ? resolved : node
}

/** A raw tag's arguments. Its own stay unresolved, also beside a `<<` that brings others. */
export function* readLazyArguments<const Required extends string, const Optional extends string>(
  node: SourceMapping,
  required: readonly Required[],
  optional: readonly Optional[],
  ctx: Context,
): Task<Record<Required, SourceNode> & Partial<Record<Optional, SourceNode>>> {
  const merge = node.entries.find(({ key }) => isMergeKey(key))
  if (!merge) return node.args(required, optional)
  const brought = yield* resolveIfGiven(merge.value, ctx)
  const mappings = brought?.kind === 'sequence' ? brought.items : [brought ?? ctx.mapping([])]
  const entries = mappings.toReversed().flatMap(requireEntries)

  // Only the names of its own arguments are needed to check them.
  const own = node.entries.filter((entry) => entry !== merge)
  const keys = yield* ctx.each(own, ({ key }) => ctx.resolve(key))
  const named = ctx.mapping([
    ...entries,
    ...keys.flatMap((key) => (key === OMIT ? [] : { key, value: null })),
  ])
  const written = own.flatMap(({ value }, index): [string, SourceNode][] => {
    const key = keys[index]
    return key !== OMIT && key?.kind === 'scalar' ? [[key.text, value]] : []
  })
  return { ...named.args(required, optional), ...Object.fromEntries(written) }
}

function isMergeKey(key: SourceNode): boolean {
  return key.kind === 'scalar' && key.text === '<<'
}

function requireEntries(node: Node): readonly Entry[] {
  if (node.kind === 'mapping') return node.entries
  throw new YrefError('bad-merge', `cannot merge ${describeNode(node)}`, {
    at: node,
    help: '<< takes a mapping or a list of mappings',
  })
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
