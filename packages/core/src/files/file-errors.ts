import type { Details } from '../errors/diagnostic.js'
import { describeThrown, YrefError } from '../errors/error.js'
import { quote, shorten } from '../errors/wording.js'
import { isObject } from '../run/task.js'
import { isAbsolute } from './paths.js'
import type { Destination } from './destination.js'

/** As long as Linux allows. */
const LONGEST_PATH = 4096

/** Help for a path that uses Windows separators. */
export const USE_SLASHES = 'use "/" between folders, on every platform'

/** Refuses what may not be written as a path or a glob in a document. */
export function checkWrittenPath(path: string): void {
  const refuse = (message: string, help?: string): YrefError =>
    new YrefError('bad-path', message, { help })

  // Handlers in plain JavaScript can pass anything.
  if (typeof path !== 'string') throw refuse('a path must be a string', 'pass node.text')
  if (path === '') throw refuse('the path is empty')
  if (path.length > LONGEST_PATH) throw refuse(`the path ${quote(path)} is too long`)
  if (path.includes('\0')) throw refuse(`the path ${quote(path)} holds a NUL character`)
  if (isAbsolute(path)) {
    const prefix = shorten(/^(?:[a-z]:)?[/\\][^/\\]*(?=[/\\])/i.exec(path)?.[0] ?? path)
    throw new YrefError('bad-path', `the path ${quote(path)} is absolute`, {
      help: `write a relative path, or say in the option mounts where ${prefix} leads`,
      options: [{ name: 'mounts', value: `${prefix}=DIR` }],
    })
  }
}

/** Says why a destination inside the sandbox is not a file that can be read. */
export function notAFileError(
  written: string,
  destination: Destination,
  guess?: Details,
): YrefError {
  const name = quote(written)
  switch (destination.kind) {
    case 'folder':
      return new YrefError('not-a-file', `${name} is a folder, not a file`)
    case 'loop':
      return new YrefError('unreadable-file', `${name} leads into a loop of symbolic links`, {
        subject: written,
      })
    case 'unreadable':
      return unreadableError(written, destination.cause)
    case 'missing': {
      const reason = destination.dangling ? ': it is a dangling symbolic link' : ''
      return new YrefError('file-not-found', `cannot find ${name}${reason}`, {
        subject: written,
        ...guess,
      })
    }
    default:
      return new YrefError('not-a-file', `${name} is a pipe, socket or device, not a regular file`)
  }
}

/** The code of a system error, such as `EACCES`. */
export function readSystemCode(cause: unknown): unknown {
  return isObject(cause) && 'code' in cause ? cause.code : undefined
}

/** Words what the file system threw. */
export function unreadableError(written: string, cause: unknown): YrefError {
  if (cause instanceof YrefError) return cause
  const code = readSystemCode(cause)
  const reason = code === 'EACCES' || code === 'EPERM' ? 'permission denied' : describeThrown(cause)
  return new YrefError('unreadable-file', `cannot read ${quote(written)}: ${reason}`, {
    subject: written,
    cause,
  })
}
