// A strategic-merge patch says with `null` and `$patch` what a layer says with markers.
import { YrefError, type Context, type Node, type SequenceNode } from '@yref/core'
import { isNull } from '../nodes.js'

const DIRECTIVES = ['delete', 'replace', 'merge'] as const
const UNSUPPORTED = /^\$(?:retainKeys$|setElementOrder\/|deleteFromPrimitiveList\/)/

/** What a `$patch` may say. */
export type Directive = (typeof DIRECTIVES)[number]

/** The `$patch` of a mapping, if it has one. */
export function readDirective(node: Node): Directive | undefined {
  const at = node.kind === 'mapping' ? node.get('$patch') : undefined
  const directive = DIRECTIVES.find((each) => at?.kind === 'scalar' && at.value === each)
  if (!at || directive) return directive
  throw new YrefError('bad-merge', '$patch must be delete, replace or merge', { at })
}

/** Whether an item is only a `$patch`, which speaks of its whole list. */
function isListDirective(item: Node): boolean {
  return item.kind === 'mapping' && item.entries.length === 1 && readDirective(item) !== undefined
}

/** The item that gives a directive for its whole list, if there is one. */
export function findListDirective({ items }: SequenceNode): Node | undefined {
  const whole = items.find(isListDirective)
  if (!whole) return undefined
  // Kustomize looks only at the first item with a `$patch`, and takes out all that say the same.
  const directive = readDirective(whole)
  const [first, ...later] = items.filter((item) => readDirective(item) !== undefined)
  const hasEcho = directive !== 'delete' && later.some((item) => readDirective(item) === directive)
  if (first === whole && !hasEcho) return whole
  const message = "Kustomize would confuse this $patch of the list with an item's own"
  throw new YrefError('bad-merge', message, {
    at: whole,
    help: 'take the $patch out of the other items',
  })
}

/** Whether a part of a patch removes or replaces the value beneath it, and does not merge into it. */
export function discardsValue(part: Node): boolean {
  const holder = part.kind === 'sequence' ? findListDirective(part) : part
  const directive = holder && readDirective(holder)
  return isNull(part) || directive === 'delete' || directive === 'replace'
}

/** Refuses the directives that only `kubectl` knows. Kustomize would write them into the object. */
export function refuseUnsupportedDirective(key: Node): void {
  if (key.kind !== 'scalar' || !UNSUPPORTED.test(key.text)) return
  throw new YrefError('bad-merge', `${key.text} is not supported`, {
    at: key,
    help: 'use null, $patch: delete or $patch: replace',
  })
}

/** Warns of a `$patch: replace` on a whole object or item, which Kustomize does not carry out. */
export function warnOfIgnoredReplace(at: Node, noun: 'object' | 'item', ctx: Context): void {
  const message = `this changes nothing, since Kustomize does not replace a whole ${noun}`
  ctx.warn('kubernetes-merge', message, {
    at,
    help: 'take out $patch: replace, and remove the keys that are not wanted with null',
  })
}
