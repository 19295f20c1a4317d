import { validate as validating } from '../inspect/schema.js'
import { runAsync } from '../run/task.js'
import type { Node } from '../tree/nodes.js'
import type { LoadOptions } from './loader.js'

/** Applies a schema to documents that are resolved already, as `loadAll` does, and gives their values. */
export function validate<T = unknown>(
  documents: readonly Node[],
  options: Pick<LoadOptions<T>, 'schema' | 'knownFields'>,
): Promise<T[]> {
  return runAsync(validating(documents, options))
}
