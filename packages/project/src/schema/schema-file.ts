import { pathToFileURL } from 'node:url'
import { createLoader, YrefError, type LoaderOptions, type LoadOptions } from '@yref/core'
import { jsonSchema } from './json-schema.js'

/** A schema is plain YAML 1.2 or JSON, whatever the preset, and may refer to others on the disk. */
export async function readSchema(
  file: string,
  { reader, limits }: LoaderOptions,
): Promise<LoadOptions['schema']> {
  const loader = createLoader({ reader, limits })
  const url = pathToFileURL(file).href
  const schema = await loader.load(file)
  // An `$id` moves the addresses to the web, while the files still lie beside the schema.
  const id =
    typeof schema === 'object' && schema !== null && '$id' in schema ? String(schema.$id) : url
  const home = id.slice(0, id.lastIndexOf('/') + 1)

  const load = (address: string): Promise<unknown> => {
    const local = new URL(address.startsWith(home) ? address.slice(home.length) : address, url)
    if (local.protocol === 'file:') return loader.load(local)
    throw new YrefError(
      'bad-schema',
      `the JSON Schema refers to ${address}, and yref does not use the network`,
      {
        help: 'save that schema beside this one, and refer to it by a relative path',
      },
    )
  }
  return jsonSchema(schema, { url, load }).catch((error: unknown) => {
    if (!(error instanceof YrefError) || error.location) throw error
    throw new YrefError(error.code, `${file}: ${error.message}`, { help: error.help })
  })
}
