// Kustomize reads and rewrites the annotations of every object, patched or not.
import { describeNode, YrefError, type Context } from '@yref/core'
import { openMapping, getWrittenNode, type Draft, type MappingDraft } from '../layers/draft.js'
import { isNull } from '../nodes.js'
import { refusePending } from '../pending.js'
import { findInDraft } from '../rules/identities.js'

const LOCAL_CONFIG = 'config.kubernetes.io/local-config'

/** The annotations in which Kustomize keeps its own notes, and which it takes out at the end. */
const BUILD_ANNOTATIONS: readonly string[] = [
  'alpha.config.kubernetes.io/transformations',
  'config.k8s.io/id',
  'config.kubernetes.io/index',
  'config.kubernetes.io/origin',
  'config.kubernetes.io/path',
  ...[
    'allowKindChange',
    'allowNameChange',
    'annotations-migration-resource-id',
    'generatorBehavior',
    'helm-generated',
    'id',
    'index',
    'needsHashSuffix',
    'path',
    'prefixes',
    'previousKinds',
    'previousNames',
    'previousNamespaces',
    'refBy',
    'seqindent',
    'suffixes',
  ].map((name) => `internal.config.kubernetes.io/${name}`),
]

/** Whether an object is only for local tools, and is left out. Any value but `false` says so. */
export function isLocalConfig(object: Draft): boolean {
  const value = findInDraft(object, ['metadata', 'annotations', LOCAL_CONFIG])
  if (!value) return false
  refusePending(value, LOCAL_CONFIG)
  return value.kind !== 'scalar' || value.text !== 'false'
}

/** An object whose annotations are all text, and that has no `annotations` key if there are none. */
export function normalizeAnnotations(object: Draft, ctx: Context): Draft {
  if (!findInDraft(object, ['metadata', 'annotations'])) return object
  const top = openMapping(object)
  const metadataPair = top?.pairs.get('metadata')
  const metadata = openMapping(metadataPair?.draft)
  const pair = metadata?.pairs.get('annotations')
  if (!top || !metadataPair || !metadata || !pair) return object

  const annotations = openMapping(pair.draft)
  const isChanged = annotations !== undefined && rewriteAnnotations(annotations, ctx)
  const isEmpty = annotations ? annotations.pairs.size === 0 : isBlank(pair.draft)
  if (isEmpty) metadata.pairs.delete('annotations')
  else if (isChanged) pair.draft = annotations
  else return object
  metadataPair.draft = metadata
  return top
}

/** Changes some annotations in place, and says whether there was anything to change. */
function rewriteAnnotations({ pairs }: MappingDraft, ctx: Context): boolean {
  let isChanged = false
  for (const name of BUILD_ANNOTATIONS) if (pairs.delete(name)) isChanged = true
  for (const pair of pairs.values()) {
    const value = getWrittenNode(pair.draft)
    if (value.kind === 'tagged') continue
    if (value.kind !== 'scalar')
      throw new YrefError('bad-merge', `an annotation must be text, not ${describeNode(value)}`, {
        at: value,
        help: 'put it in quotes, since Kustomize would leave it empty',
      })
    if (typeof value.value === 'string') continue
    pair.draft = ctx.amend(value, value.text)
    isChanged = true
  }
  return isChanged
}

/** Whether something that stands in place of the annotations is `null` or `[]`. */
function isBlank(draft: Draft): boolean {
  const node = getWrittenNode(draft)
  return isNull(node) || (node.kind === 'sequence' && node.items.length === 0)
}
