import type { Source } from './source.js'

/**
 * The key is a registered symbol, since the writer may belong to another copy of core than the
 * loader.
 */
const SOURCE = Symbol.for('yref.source')

/** The documents of a file that has none. No node leads to its comments, so the list does. */
export function noDocuments(source: Source): never[] {
  return Object.defineProperty([], SOURCE, { value: source })
}

/** The file that {@link noDocuments} made a list for. */
export function withoutDocuments(
  documents: readonly unknown[] & { readonly [SOURCE]?: Source },
): Source | undefined {
  return documents[SOURCE]
}
