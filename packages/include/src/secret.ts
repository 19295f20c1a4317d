import {
  defineTag,
  guessName,
  isSecretKey,
  OMIT,
  YrefError,
  type Context,
  type MappingNode,
  type Plugin,
  type Result,
  type Task,
} from '@yref/core'
import { includeDocument } from './content.js'

/** The name of the files that hold secrets. */
export const SECRETS_FILE = 'secrets.yaml'

const HELP = {
  name: '!secret',
  usage: '!secret NAME',
  description: 'A value from the nearest secrets.yaml that has it',
}

/** A value from the nearest `secrets.yaml` that has it. No message shows a line of such a file. */
export const secret = defineTag({ ...HELP, scalar: ({ text }, ctx) => lookUp(text, ctx, false) })

const secretOrStandIn = defineTag({ ...HELP, scalar: ({ text }, ctx) => lookUp(text, ctx, true) })

/**
 * The same plugin, for work that needs no secret's value. Where there is no `secrets.yaml` at all, as
 * in a fresh clone, `!secret NAME` gives `!missing-secret NAME`, and the load gets one warning.
 */
export function withSecretStandIns(plugin: Plugin): Plugin {
  if (!plugin.tags?.includes(secret)) return plugin
  return { ...plugin, tags: plugin.tags.map((tag) => (tag === secret ? secretOrStandIn : tag)) }
}

const warnedLoads = new WeakSet<Context['load']>()

function standIn(name: string, ctx: Context): Result {
  if (!warnedLoads.has(ctx.load))
    ctx.warn('no-secrets-file', 'there is no secrets.yaml, so each !secret has a stand-in', {
      help: 'a build needs the file; add it beside the entry',
    })
  warnedLoads.add(ctx.load)
  // As a kept tag, it fits any schema.
  return ctx.tagged('!missing-secret', name)
}

function* lookUp(name: string, ctx: Context, mayStandIn: boolean): Task<Result> {
  let hasFile = false
  const skipped: string[] = []
  const searched: MappingNode[] = []
  for (const from of ctx.source.trail ?? foldersUpToEntry(ctx)) {
    const kind = yield* probeSecretsFile(from, ctx)
    if (kind === 'outside') skipped.push(`"${fromEntry(from, ctx)}"`)
    if (kind !== 'file') continue
    hasFile = true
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
      ctx.warn('outside-sandbox', message, { help: ALLOW_IT, options: [{ name: 'allow' }] })
    }
    return value
  }
  if (mayStandIn && !hasFile) return standIn(name, ctx)
  const choices = (): string[] =>
    searched.flatMap(({ entries }) =>
      entries.flatMap(({ key }) => (key.kind === 'scalar' && !isSecretKey(key) ? key.text : [])),
    )
  const outside = skipped.length > 0 ? `; ${skipped.join(' and ')} was skipped: ${ALLOW_IT}` : ''
  const { suggestion, help: guess } = guessName(name, choices())
  const advice = `add it to a secrets.yaml in this file's folder, or in one above it up to the entry's${outside}`
  throw new YrefError('secret-not-found', `no secrets.yaml defines "${name}"`, {
    subject: name,
    suggestion,
    choices,
    options: skipped.length > 0 ? [{ name: 'allow' }] : undefined,
    help: guess ? `${guess} Or, ${advice}` : advice,
  })
}

const ALLOW_IT = 'to look there too, name the folder or its secrets.yaml in the option allow'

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
