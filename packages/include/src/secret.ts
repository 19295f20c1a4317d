import { defineTag, OMIT, YrefError, type Context, type MappingNode, type Task } from '@yref/core'
import { includeDocument } from './content.js'

/** The name of the files that hold secrets. */
export const SECRETS_FILE = 'secrets.yaml'

/** A value from the nearest `secrets.yaml` that has it. No message shows a line of such a file. */
export const secret = defineTag({
  name: '!secret',
  usage: '!secret NAME',
  description: 'A value from the nearest secrets.yaml that has it',
  *scalar({ text: name }, ctx) {
    const skipped: string[] = []
    const searched: MappingNode[] = []
    for (const from of ctx.source.trail ?? foldersUpToEntry(ctx)) {
      const kind = yield* probeSecretsFile(from, ctx)
      if (kind === 'outside') skipped.push(`"${fromEntry(from, ctx)}"`)
      if (kind !== 'file') continue
      const secrets = yield* includeDocument(SECRETS_FILE, ctx, { from, secret: true })
      if (secrets === null || secrets === OMIT) continue
      if (secrets.kind !== 'mapping') {
        throw new YrefError('wrong-shape', 'a secrets.yaml must hold a mapping of names to values')
      }
      searched.push(secrets)
      const value = secrets.get(name)
      if (!value) continue
      if (skipped.length > 0) {
        const message = `Home Assistant would look for "${name}" in ${skipped.join(' and ')} first, outside the allowed folders`
        ctx.warn('outside-sandbox', message, { help: ALLOW_IT })
      }
      return value
    }
    const choices = (): string[] =>
      searched.flatMap(({ entries }) =>
        entries.flatMap(({ key }) => (key.kind === 'scalar' ? key.text : [])),
      )
    const outside = skipped.length > 0 ? `; ${skipped.join(' and ')} was skipped: ${ALLOW_IT}` : ''
    throw new YrefError('secret-not-found', `no secrets.yaml defines "${name}"`, {
      subject: name,
      choices,
      help: `add it to a secrets.yaml in this file's folder, or in one above it up to the entry's${outside}`,
    })
  },
})

const ALLOW_IT =
  'to look there too, name the folder or its secrets.yaml with --allow (the option allow)'

/** A folder outside the sandbox is skipped. A link that leads out of it is an error, as any is. */
function* probeSecretsFile(
  from: string,
  ctx: Context,
): Task<'file' | 'folder' | 'missing' | 'outside'> {
  try {
    return yield* ctx.probe(SECRETS_FILE, { from })
  } catch (error) {
    if (isOutside(error) && !(yield* isAllowed(from, ctx))) return 'outside'
    throw error
  }
}

function* isAllowed(from: string, ctx: Context): Task<boolean> {
  try {
    yield* ctx.probe('.', { from })
    return true
  } catch (error) {
    if (isOutside(error)) return false
    throw error
  }
}

function isOutside(error: unknown): boolean {
  return error instanceof YrefError && error.code === 'outside-sandbox'
}

function fromEntry(folder: string, { load, paths }: Context): string {
  return paths.relative(load.folder, folder).replaceAll(paths.sep, '/')
}

/**
 * The folders to search when the tag is used without its preset, which would give a trail. A file
 * outside the entry's folder looks only in that one.
 */
function foldersUpToEntry({ source, load, paths }: Context): string[] {
  const folders: string[] = []
  for (let folder = source.folder; folder !== load.folder; folder = paths.dirname(folder)) {
    if (folder === paths.dirname(folder)) return [load.folder]
    folders.push(folder)
  }
  return [...folders, load.folder]
}
