import {
  defineTag,
  describeNode,
  holdSecret,
  nearest,
  YrefError,
  type Context,
  type Node,
  type Result,
  type Task,
} from '@yref/core'
import { getWrittenNode, toResult, type Draft } from '../layers/draft.js'
import { Merger } from '../merge/merger.js'
import { formatPlace, isNull } from '../nodes.js'
import { findInDraft } from '../rules/identities.js'
import { readRules, warnOfIdlePatterns } from '../rules/read-rules.js'
import type { Pattern } from '../rules/rule.js'
import { isLocalConfig, normalizeAnnotations } from './annotations.js'
import { readDirective, warnOfIgnoredReplace } from './directives.js'
import { keepNamespace, refusePendingNamespace } from './namespace.js'
import { nameObject, type ObjectName } from './objects.js'
import { PATCH_EDITING } from './patch-edits.js'
import { toMarkers } from './patch-markers.js'
import { PatchWalks } from './patch-walks.js'
import { tidyObject } from './tidy-object.js'

/** Kubernetes objects, with Kustomize's strategic-merge patches applied. */
export const strategicMerge = defineTag({
  name: '!strategic-merge',
  usage: '!strategic-merge {resources, patches, rules}',
  description: 'A list of Kubernetes objects, with strategic-merge patches applied',
  mapping(node, ctx) {
    const { resources, patches, rules } = node.args(['resources'], ['patches', 'rules'])
    return applyPatches(
      flatten(resources),
      patches ? flatten(patches) : [],
      readRules(rules, true),
      ctx,
    )
  },
  merge: PATCH_EDITING,
})

function* applyPatches(
  resources: readonly Node[],
  patches: readonly Node[],
  patterns: readonly Pattern[],
  ctx: Context,
): Task<Result> {
  warnOfIdlePatterns(patterns, [...resources, ...patches], ctx)
  const objects = new Map<string, Draft>()
  yield* ctx.each(resources, (resource) => {
    const label = labelObject(requireName(resource, 'resource'))
    const twin = objects.get(label)
    if (twin)
      throw new YrefError(
        'bad-merge',
        `this object is among the resources already, at ${formatPlace(getWrittenNode(twin))}`,
        {
          at: resource,
          help: 'if it is meant to change that one, put it among the patches',
        },
      )
    objects.set(label, resource)
  })

  const merger = new Merger(ctx, { isPatch: true })
  const walks = new PatchWalks(patterns)
  const patched = new Set<string>()
  yield* ctx.each(patches, (patch) => {
    const name = requireName(patch, 'patch')
    const label = labelObject(name)
    const object = objects.get(label)
    if (!object) throw matchesNothing(patch, name, objects)
    for (const side of [patch, object]) refusePendingNamespace(side)
    const directive = readDirective(patch)
    if (directive === 'delete') return void objects.delete(label)
    if (directive === 'replace') return warnOfIgnoredReplace(patch, 'object', ctx)

    const resource = patched.has(label) ? undefined : getWrittenNode(object)
    const walk = walks.find(label, name, resource ? [resource, patch] : [patch])
    const under = resource ? tidyObject(resource, patch, walk) : object
    const layer = toMarkers(keepNamespace(patch, under, ctx), under, walk, ctx)
    objects.set(label, merger.lay(under, layer, walk))
    patched.add(label)
  })
  yield* ctx.each(merger.faults, (fault) => {
    throw fault
  })
  const published = [...objects.values()].filter((object) => !isLocalConfig(object))
  return yield* ctx.each(published, (object) => toResult(normalizeAnnotations(object, ctx), ctx))
}

/** The objects in some nested lists, and in Kubernetes' own `List`. Empty documents are skipped. */
function flatten(node: Node): Node[] {
  if (node.kind === 'sequence') return node.items.flatMap(flatten)
  const items = nameObject(node)?.kind.endsWith('List') ? findInDraft(node, ['items']) : undefined
  if (items && (items.kind === 'sequence' || isNull(items))) return flatten(items)
  return isNull(node) || (node.kind === 'mapping' && node.entries.length === 0) ? [] : [node]
}

function requireName(node: Node, role: string): ObjectName {
  const name = nameObject(node)
  if (name?.name !== undefined) return name
  const fault =
    node.kind === 'mapping'
      ? 'needs an apiVersion, a kind and a metadata.name'
      : `cannot be ${describeNode(node)}`
  throw new YrefError('bad-merge', `a ${role} ${fault}`, {
    at: node,
    help: `each ${role} is a Kubernetes object, in a document of its own`,
  })
}

function labelObject({ apiVersion, kind, name, namespace }: ObjectName): string {
  return `${kind} ${namespace === 'default' ? '' : `${namespace}/`}${name} (${apiVersion})`
}

function matchesNothing(
  patch: Node,
  wanted: ObjectName,
  objects: ReadonlyMap<string, Draft>,
): YrefError {
  const mayShow = (object: Draft): boolean =>
    !holdSecret(
      ['name', 'namespace'].flatMap((key) => findInDraft(object, ['metadata', key]) ?? []),
    )
  const names = [...objects.values()]
    .filter(mayShow)
    .flatMap((object) => nameObject(getWrittenNode(object)) ?? [])
  const near = nearest(
    wanted.name ?? '',
    names.flatMap(({ name }) => name ?? []),
  )
  const score = ({ kind, name }: ObjectName): number =>
    (name === wanted.name ? 4 : name === near ? 3 : 0) + (kind === wanted.kind ? 2 : 0)
  const [best] = names.toSorted((a, b) => score(b) - score(a))
  return new YrefError(
    'no-patch-target',
    `no resource is the ${mayShow(patch) ? labelObject(wanted) : 'object'} that this patch is for`,
    {
      at: patch,
      help:
        best && mayShow(patch)
          ? `the nearest is ${labelObject(best)}`
          : 'a patch names its object by apiVersion, kind, name and namespace',
    },
  )
}
