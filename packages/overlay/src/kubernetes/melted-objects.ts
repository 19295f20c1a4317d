import type { Context, Node } from '@yref/core'
import { RuleWalk } from '../rules/rule-walk.js'
import { listMergePatterns, nameObject } from './objects.js'

const HELP = 'to patch Kubernetes objects, use !strategic-merge {resources, patches}'

/** Warns where a `!deep-merge` of Kubernetes objects gives what no Kubernetes tool would. */
export function warnOfMeltedObjects(
  layers: readonly Node[],
  hasRules: boolean,
  ctx: Context,
): void {
  const objects = layers.flatMap((node) => {
    const name = nameObject(node)
    return name ? { node, name } : []
  })
  const [base, ...later] = objects
  if (!base || later.length === 0) return
  const stranger = later.find(({ name }) => name.kind !== base.name.kind)
  if (stranger) {
    const message = `this ${stranger.name.kind} is merged into a ${base.name.kind}, and the two become one object`
    return ctx.warn('kubernetes-merge', message, { at: stranger.node, help: HELP })
  }

  const visit = (values: readonly Node[], walk: RuleWalk): void => {
    if (values.length < 2 || walk === RuleWalk.NONE) return
    const [first, ...rest] = values.filter(
      (value) => value.kind === 'sequence' && value.items.length > 0,
    )
    for (const at of first && walk.rule.items ? rest : [])
      ctx.warn(
        'kubernetes-merge',
        'this list replaces the one beneath it, but Kubernetes would merge them',
        {
          at,
          help: `${HELP}; to replace it, write !override before it`,
        },
      )
    const byKey = new Map<string, Node[]>()
    for (const { key, value } of values.flatMap((each) =>
      each.kind === 'mapping' ? each.entries : [],
    ))
      if (key.kind === 'scalar' && byKey.get(key.text)?.push(value) === undefined)
        byKey.set(key.text, [value])
    for (const [key, below] of byKey) visit(below, walk.enter(key))
  }
  if (!hasRules)
    visit(
      objects.map(({ node }) => node),
      RuleWalk.from(listMergePatterns(base.name)),
    )
}
