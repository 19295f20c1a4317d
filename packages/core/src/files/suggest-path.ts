import type { GuessBudget } from '../errors/guesses.js'
import { nearest, quote, type NameGuess } from '../errors/wording.js'
import type { Task } from '../run/task.js'
import { USE_SLASHES } from './file-errors.js'
import type { Mounts } from './mounts.js'
import type { Paths } from './paths.js'
import type { RealPaths } from './real-paths.js'

/** What a guess may use of the sandbox. */
interface Sandbox {
  readonly paths: Paths
  readonly real: RealPaths
  readonly mounts: Mounts
  readonly guesses: GuessBudget
  allows(path: string): boolean
}

/**
 * Guesses what a path that names nothing was meant to be: a typo, a `../` too many or too few, or
 * a path written as if from one of the `otherFolders`. It looks only inside the sandbox.
 */
export function* suggestPath(
  sandbox: Sandbox,
  written: string,
  from: string,
  otherFolders: readonly string[],
): Task<NameGuess> {
  const { paths } = sandbox
  const mount = sandbox.mounts.split(written)
  const path = (mount?.rest ?? written).replaceAll('\\', '/')
  from = mount?.folder ?? from
  const candidates = [
    paths.resolve(from, path),
    paths.resolve(from, path.replace(/^\.\.\//, '')),
    paths.resolve(from, `../${path}`),
    ...otherFolders.map((folder) => paths.resolve(folder, path)),
  ]
  const slashes = written.includes('\\') ? USE_SLASHES : undefined

  for (const mayRespell of [false, true]) {
    for (const candidate of new Set(candidates)) {
      const found = yield* findExisting(sandbox, candidate, 'file', mayRespell)
      if (found === undefined) continue
      const guess = paths.relative(from, found).replaceAll(paths.sep, '/')
      const suggestion = mount ? `${mount.prefix}/${guess}` : guess
      const onlyCase = !slashes && guess.toLowerCase() === path.replace(/^\.\//, '').toLowerCase()
      const help = `${slashes ? `${slashes}: ` : ''}${askAbout(suggestion, onlyCase)}`
      return { subject: written, suggestion, help }
    }
  }
  return { subject: written, help: slashes }
}

/** Guesses what a folder that is missing was meant to be. */
export function* suggestFolder(sandbox: Sandbox, written: string, from: string): Task<NameGuess> {
  const { paths } = sandbox
  const path = paths.resolve(from, written)
  const found = yield* findExisting(sandbox, path, 'folder', true)
  if (found === undefined || found === path) return { subject: written }
  const suggestion = paths.relative(from, found).replaceAll(paths.sep, '/')
  const help = askAbout(suggestion, suggestion.toLowerCase() === written.toLowerCase())
  return { subject: written, suggestion, help }
}

function askAbout(suggestion: string, differsOnlyInCase: boolean): string {
  const note = differsOnlyInCase ? ' The names differ only in letter case' : ''
  return `did you mean ${quote(suggestion)}?${note}`
}

/** The path itself if it exists, or else the one with its missing segments respelled. */
function* findExisting(
  sandbox: Sandbox,
  path: string,
  kind: 'file' | 'folder',
  mayRespell: boolean,
): Task<string | undefined> {
  const { paths, real } = sandbox
  const destination = yield* real.follow(path)
  if (!sandbox.allows(destination.path)) return undefined
  if (destination.kind === kind) return path
  if (!mayRespell || path.split(paths.sep).length > 64) return undefined

  const parent = yield* findExisting(sandbox, paths.dirname(path), 'folder', true)
  if (parent === undefined) return undefined
  try {
    const entries = yield* real.list((yield* real.follow(parent)).path)
    if (!sandbox.guesses.allows(entries.length)) return undefined
    const names = entries.filter((entry) => entry.kind === kind || entry.kind === 'link')
    const sorted = names.map((entry) => entry.name).sort()
    const name = paths.basename(path)
    const near = sorted.find((each) => each.startsWith(`${name}.`)) ?? nearest(name, sorted)
    if (near === undefined) return undefined
    return yield* findExisting(sandbox, paths.resolve(parent, near), kind, false)
  } catch {
    // A folder that cannot be listed offers no guess; the error at hand is still right.
    return undefined
  }
}
