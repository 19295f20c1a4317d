import { contains } from '../files/paths.js'
import type { Sandbox } from '../files/sandbox.js'
import { extendTrail, dropLastSegment, type Trail } from '../files/trail.js'
import type { Quirks } from '../run/quirks.js'
import type { Task } from '../run/task.js'
import type { SourceName } from '../source/source-file.js'
import type { Source } from '../source/source.js'
import { normalizeInput, type Input } from './input.js'
import type { Sources } from './sources.js'

/** The options that say where a load may read. */
export interface EntryOptions {
  readonly allow: readonly string[]
  readonly mounts: ReadonlyMap<string, string>
  readonly quirks: Quirks
}

/** Reads the entry, and sets up the sandbox around it. */
export function* openEntry(
  input: Input,
  cwd: string,
  sandbox: Sandbox,
  sources: Sources,
  options: EntryOptions,
): Task<Source> {
  const { paths } = sandbox
  for (const path of options.allow) yield* sandbox.allow(path)
  const given = normalizeInput(input)

  function* nameEntry(path: string): Task<SourceName> {
    const folder = yield* findStartFolder(path, given.path, cwd, sandbox, options.quirks)
    const top = yield* mount(folder, sandbox, options)
    const home = contains(paths, top, folder) ? top : folder
    sources.startFrom(folder, home)
    let trail: Trail | undefined
    if (options.quirks.pathsAsWritten === 'all')
      trail = yield* extendTrail(sandbox.real, [home], paths.relative(home, folder))
    return { path, folder, trail, firstLine: 1, secret: sources.isNamedSecret(path, given.path) }
  }

  if (given.text === undefined)
    return yield* sources.read(yield* nameEntry(yield* sandbox.entry(given.path, cwd)), given.path)

  const { text, path, firstLine } = given
  const real = path && (yield* sandbox.real.follow(paths.resolve(cwd, path))).path
  if (real) yield* sandbox.allow(paths.dirname(real))
  const source = sources.parse(
    { ...(yield* nameEntry(real ?? '<text>')), firstLine: firstLine ?? 1 },
    text,
  )
  // A part of a file cannot stand in for the whole.
  if (path !== undefined && firstLine === undefined) sources.adopt(source)
  return source
}

/** The real folder that the entry's paths start from. */
function* findStartFolder(
  real: string,
  written: string | undefined,
  cwd: string,
  sandbox: Sandbox,
  quirks: Quirks,
): Task<string> {
  if (written === undefined) return (yield* sandbox.real.follow(cwd)).path
  if (!quirks.pathsAsWritten) return sandbox.paths.dirname(real)
  return yield* sandbox.allow(
    (yield* sandbox.real.followFrom(cwd, dropLastSegment(written) || '.')).path,
  )
}

/** Sets up the mounts, and gives the folder that the entry's own ones lead to. */
function* mount(entryFolder: string, sandbox: Sandbox, options: EntryOptions): Task<string> {
  const { mounts } = sandbox
  for (const [prefix, folder] of options.mounts) mounts.add(prefix, yield* sandbox.allow(folder))
  const own = options.quirks.entryMounts ?? []
  const named = own.map((prefix) => mounts.split(prefix)).find((each) => each?.rest === '.')
  const top = named?.folder ?? entryFolder
  for (const prefix of own) if (!mounts.split(prefix)) mounts.add(prefix, top)
  return top
}
