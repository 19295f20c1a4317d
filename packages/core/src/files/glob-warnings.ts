import type { ErrorCode } from '../errors/codes.js'
import type { Details } from '../errors/diagnostic.js'
import { quote } from '../errors/wording.js'
import type { Task } from '../run/task.js'
import type { Glob } from './glob.js'
import type { Sandbox } from './sandbox.js'
import { suggestFolder } from './suggest-path.js'

/** A warning about a glob. */
export interface GlobWarning extends Details {
  readonly code: ErrorCode
  readonly message: string
}

/** Why a glob may have matched less than was meant. A folder that merely has no match is no reason. */
export function* listGlobWarnings(
  glob: Glob,
  pattern: string,
  hasMatches: boolean,
  sandbox: Sandbox,
): Task<GlobWarning[]> {
  const doubts: GlobWarning[] = []
  const name = `the glob ${quote(pattern)}`
  if (glob.outside !== undefined) {
    const message = `${name} reaches outside the allowed folders; what lies there is left out`
    doubts.push({
      code: 'outside-sandbox',
      message,
      ...sandbox.howToAllow(glob.outside, glob.from),
    })
  }
  for (const folder of glob.missing) {
    const guess = yield* suggestFolder(sandbox, folder, glob.from)
    // Of `{base,local}/*`, one folder may well be absent.
    if (hasMatches && guess.suggestion === undefined) continue
    doubts.push({
      code: 'folder-not-found',
      message: `${name} names a folder that is missing`,
      ...guess,
    })
  }
  if (glob.bareFolder !== undefined) {
    const folder = glob.bareFolder || '.'
    const extension = yield* guessExtension(sandbox, folder, glob.from)
    const suggestion = `${folder}/*${extension}`
    doubts.push({
      code: 'not-a-file',
      message: `${name} names a folder, and so matches no file`,
      help: `did you mean ${quote(suggestion)}?`,
      subject: pattern,
      suggestion,
    })
  }
  return doubts
}

function* guessExtension({ real }: Sandbox, folder: string, from: string): Task<string> {
  try {
    const entries = yield* real.list((yield* real.followFrom(from, folder)).path)
    return (
      ['.yaml', '.yml', '.json'].find((each) => entries.some(({ name }) => name.endsWith(each))) ??
      '.yaml'
    )
  } catch {
    return '.yaml'
  }
}
