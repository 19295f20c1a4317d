import type { Source, SourceNode } from './source.js'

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

const emptyFiles = new WeakMap<SourceNode, Map<string, Source>>()

/** Notes that a tag opened a file of no documents. Its result has no node that leads to those comments. */
export function noteEmptyFile(tag: SourceNode, source: Source): void {
  emptyFiles.set(tag, (emptyFiles.get(tag) ?? new Map<string, Source>()).set(source.path, source))
}

/** Forgets those files, as a tag is about to run again: with a cache, it outlives its load. */
export function forgetEmptyFiles(tag: SourceNode): void {
  emptyFiles.delete(tag)
}

/** The files of no documents that a tag opened. */
export function listEmptyFiles(tag: SourceNode): Source[] {
  return [...(emptyFiles.get(tag)?.values() ?? [])]
}
