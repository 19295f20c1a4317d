import { YrefError, type LoadOptions, type Place } from '@yref/core'
import type { Path } from './json.js'
import { violationsOf } from './judge/judge.js'
import { loadLibraries } from './libraries.js'
import { Linker, type Open, type SchemaDocument } from './link/linker.js'

/** Makes a Standard Schema of a document, and of those that it refers to. */
export async function compile(
  document: SchemaDocument,
  url: string,
  open: Open,
): Promise<NonNullable<LoadOptions['schema']>> {
  const libraries = await loadLibraries()
  const root = await new Linker(libraries, open).link(document, url)
  return {
    '~standard': {
      version: 1,
      vendor: 'yref',
      validate(value) {
        const issues = violationsOf(root, value, libraries.formats).map(
          ({ kind, path, message }) => ({
            message,
            // With this mark, core points at the key and not at its value.
            path: path.map((key, index) =>
              kind === 'key' && index === path.length - 1 ? { key, origin: 'key' } : key,
            ),
          }),
        )
        return issues.length > 0 ? { issues } : { value }
      },
    },
  }
}

/** The error for a fault at a path of a schema. */
export function schemaFault(path: Path, problem: string | YrefError, at?: Place): YrefError {
  if (typeof problem !== 'string')
    return new YrefError(problem.code, problem.message, { at, help: problem.help, cause: problem })
  const where = path.length > 0 ? `${path.join('/')}: ` : ''
  return new YrefError('bad-schema', `the JSON Schema is not valid: ${where}${problem}`, { at })
}
