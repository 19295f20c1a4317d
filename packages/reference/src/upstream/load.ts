import { createLoader, toValue, type LoaderOptions, type Resolution, type Value } from '@yref/core'
import { preset } from '../plugin.js'

/** Loads a file with its references resolved. A file of several documents gives an array. */
export async function loadYamlWithReferences(
  path: string | URL,
  allowPaths?: readonly string[] | null,
): Promise<unknown> {
  return toUpstreamValue(await createLoader(preset(makeOptions(allowPaths))).resolve(path))
}

/** The sync twin of {@link loadYamlWithReferences}. */
export function loadYamlWithReferencesSync(
  path: string | URL,
  allowPaths?: readonly string[] | null,
): unknown {
  return toUpstreamValue(createLoader(preset(makeOptions(allowPaths))).resolveSync(path))
}

/** Upstream follows a link to every file but the entry, whose paths start beside the link. */
export function makeOptions(allowPaths: readonly string[] | null | undefined): LoaderOptions {
  return { allow: allowPaths ?? undefined, quirks: { pathsAsWritten: 'entry' } }
}

/** The shape follows how the file is written, so that ignoring a document does not change it. */
export function toUpstreamValue({ entry, documents }: Resolution): Value {
  const values = documents.map(toValue)
  return entry.documents.length > 1 ? values : (values[0] ?? null)
}
