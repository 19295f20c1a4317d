import type { Node } from '@yref/core'
import type { Pattern } from '../rules/rule.js'
import { RuleWalk } from '../rules/rule-walk.js'
import { listMergePatterns, nameObject, type ObjectName } from './objects.js'

/** The patterns of the built-in objects inside a custom resource, by the path to each. */
type EmbeddedObjects = Map<string, readonly Pattern[]>

/** The rules by which each object of one merge is patched. */
export class PatchWalks {
  readonly #userPatterns: readonly Pattern[]
  readonly #userWalk: RuleWalk
  readonly #builtIn = new Map<string, RuleWalk>()
  readonly #custom = new Map<string, { embedded: EmbeddedObjects; walk: RuleWalk }>()

  constructor(userPatterns: readonly Pattern[]) {
    this.#userPatterns = userPatterns
    this.#userWalk = RuleWalk.from(userPatterns)
  }

  /**
   * The rules for one object.
   *
   * @param unseen - The resource and the patches of it that no earlier call was given.
   */
  find(label: string, name: ObjectName, unseen: readonly Node[]): RuleWalk {
    return this.#findBuiltIn(name) ?? this.#findCustom(label, unseen)
  }

  #findBuiltIn(name: ObjectName): RuleWalk | undefined {
    const type = `${name.apiVersion} ${name.kind}`
    const known = this.#builtIn.get(type)
    if (known) return known
    const patterns = listMergePatterns(name)
    if (patterns.length === 0) return undefined
    const walk = RuleWalk.from([...patterns, ...this.#userPatterns])
    this.#builtIn.set(type, walk)
    return walk
  }

  /** Kustomize merges the lists of a built-in object by their keys, even inside a custom resource. */
  #findCustom(label: string, unseen: readonly Node[]): RuleWalk {
    const known = this.#custom.get(label) ?? {
      embedded: new Map<string, readonly Pattern[]>(),
      walk: this.#userWalk,
    }
    this.#custom.set(label, known)
    const countBefore = known.embedded.size
    for (const node of unseen) collectEmbeddedObjects(node, [], known.embedded)
    if (known.embedded.size > countBefore)
      known.walk = RuleWalk.from([...known.embedded.values(), this.#userPatterns].flat())
    return known.walk
  }
}

function collectEmbeddedObjects(node: Node, path: readonly string[], found: EmbeddedObjects): void {
  if (node.kind !== 'mapping') return
  const name = nameObject(node)
  const patterns = name ? listMergePatterns(name) : []
  if (patterns.length > 0) {
    const place = JSON.stringify(path)
    const moved = patterns.map(({ steps, rule }) => ({ steps: [...path, ...steps], rule }))
    if (!found.has(place)) found.set(place, moved)
    return
  }
  for (const { key, value } of node.entries)
    if (key.kind === 'scalar' && value.kind === 'mapping')
      collectEmbeddedObjects(value, [...path, key.text], found)
}
