import { pathToFileURL } from 'node:url'
import { createLoader, YrefError, type Diagnostic, type LoadOptions } from '@yref/core'
import { jsonSchema } from '../library/json-schema.js'
import { annotation } from '../output/github.js'
import {
  count,
  distinct,
  paintFor,
  plain,
  print,
  report,
  tell,
  type Paint,
} from '../output/terminal.js'
import type { Workspace } from '../setup/workspace.js'

/** The flags of `yref check`. */
export interface CheckFlags {
  schema?: string
  format: 'text' | 'json' | 'github'
}

/** Reports every independent error and warning of some files, each once. */
export async function check(
  workspace: Workspace,
  files: readonly string[],
  flags: CheckFlags,
): Promise<number> {
  const schema = flags.schema === undefined ? undefined : await readSchema(flags.schema, workspace)
  // Entries often share files, which then are parsed once.
  const loader = createLoader({ ...workspace.options, cache: true })
  const found: Diagnostic[][] = []
  const entries = new Set(files)
  for (const file of entries) {
    const { errors, warnings } = await loader.check(await workspace.input(file), { schema })
    found.push([...warnings, ...errors])
  }

  const diagnostics = distinct(found.flat())
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length
  const status = errors > 0 ? 1 : 0
  const summary = (paint: Paint): string => {
    const warnings = diagnostics.length - errors
    const errorCount = paint(errors > 0 ? 'bad' : 'good', count(errors, 'error'))
    const warningCount = paint(warnings > 0 ? 'warning' : 'good', count(warnings, 'warning'))
    return `checked ${count(entries.size, 'file')}: ${errorCount}, ${warningCount}`
  }

  if (flags.format === 'github')
    await print(`${diagnostics.map(annotation).join('')}${summary(plain)}\n`, status)
  else {
    if (flags.format === 'json') await print(`${JSON.stringify(diagnostics, null, 2)}\n`, status)
    else await report(diagnostics)
    await tell(
      (flags.format === 'text' && diagnostics.length > 0 ? '\n' : '') +
        summary(paintFor(process.stderr)),
    )
  }
  return status
}

/** A schema is plain YAML 1.2 or JSON, whatever the preset, and may refer to others on the disk. */
async function readSchema(
  file: string,
  { options: { reader, limits } }: Workspace,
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
