// link/ and judge/ are yref's own, because neither library that knows every draft saves code.
//
// json-schema-library 11.6 takes a `bigint` for no integer, throws on a key named `toString`, gives
// the key `a/b` the same path as `b` within `a`, and overflows the stack on 150,000 violations.
//
// @hyperjump/json-schema 1.18 throws on a `bigint`, on the pattern `\-`, on a draft-07 `$ref` to
// definitions beside it and on a dead `$ref` that nothing uses. It takes `.inf` for `null`, and its
// errors have no words. An adapter that mends all this and passes the same tests is as long as this
// package, rests on experimental and private parts of the library, and
// takes three times as long on a valid list of 50,000 mappings.
import { YrefError, type LoadOptions, type Place } from '@yref/core'
import type { Path } from './json.js'
import { findViolations } from './judge/judge.js'
import { FORMATS } from './libraries.js'
import { Linker, type Open, type SchemaDocument } from './link/linker.js'

/** Makes a Standard Schema of a document, and of those that it refers to. */
export async function compile(
  document: SchemaDocument,
  url: string,
  open: Open,
): Promise<NonNullable<LoadOptions['schema']>> {
  const root = await new Linker(open).link(document, url)
  return {
    '~standard': {
      version: 1,
      vendor: 'yref',
      validate(value, options) {
        const given = options?.libraryOptions?.unknownValues
        const unknownValues = given instanceof Set ? given : undefined
        const issues = findViolations(root, value, FORMATS, unknownValues).map(
          ({ kind, path, message, wanted }) => ({
            message,
            ...(wanted !== undefined && { suggestion: wanted }),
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
