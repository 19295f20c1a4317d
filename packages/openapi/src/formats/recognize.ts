import type { Node } from '@yref/core'
import { findString } from '../nodes.js'
import { describeAsyncApi2, describeAsyncApi3 } from './asyncapi.js'
import type { Format } from './format.js'
import { describeOpenApi2, describeOpenApi3 } from './openapi.js'
import { PLAIN } from './schema.js'

/** The top-level keys by which an API description names its format. */
export const FORMAT_KEYS: readonly string[] = ['openapi', 'swagger', 'asyncapi']

/** Whether a document is an OpenAPI or an AsyncAPI description: one of {@link FORMAT_KEYS} holds a version. */
export function isApiDescription(document: Node): boolean {
  return readVersion(document) !== undefined
}

/** The format that a document names, or else that of plain data. */
export function chooseFormat(document: Node): Format {
  const { key, major = 0, minor = 0 } = readVersion(document) ?? {}
  if (key === undefined) return PLAIN
  if (key === 'asyncapi') return major < 3 ? describeAsyncApi2(minor) : describeAsyncApi3()
  return major < 3 ? describeOpenApi2() : describeOpenApi3(minor)
}

/** Whether a key holds a schema in a language such as Avro, which has no place among the components. */
export function holdsForeignSchema(node: Node, key: string): boolean {
  if (key !== 'payload' && key !== 'schema') return false
  return /avro|protobuf|raml/i.test(findString(node, 'schemaFormat')?.text ?? '')
}

function readVersion(document: Node): { key: string; major: number; minor: number } | undefined {
  for (const key of FORMAT_KEYS) {
    const version = document.kind === 'mapping' ? document.get(key) : undefined
    const match = version?.kind === 'scalar' ? /^(\d+)(?:\.(\d+))?/.exec(version.text) : null
    if (match) return { key, major: Number(match[1]), minor: Number(match[2] ?? 0) }
  }
  return undefined
}
