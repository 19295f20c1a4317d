// The failures of the system that are expected somewhere. Any other must be heard.

/** Nothing has the name, or nothing could have it. */
export const ABSENT = [
  'ENOENT',
  'ENOTDIR',
  'ENAMETOOLONG',
  'ELOOP',
  'EINVAL',
  'ERR_INVALID_ARG_VALUE',
]

/** This user may not do it, or not on this disk. */
export const FORBIDDEN = ['EACCES', 'EPERM', 'EROFS']

/** There is nothing that this user could look at. */
export const OUT_OF_REACH = [...ABSENT, ...FORBIDDEN]

/** Whether something is a failure of the system with one of some codes or, if none are given, with any. */
export function isSystemError(error: unknown, codes?: readonly string[]): boolean {
  if (typeof error !== 'object' || error === null || !('code' in error)) return false
  const code = String(error.code)
  return codes ? codes.includes(code) : /^E[A-Z]+$/.test(code)
}

/** What a step gives, or nothing if the system fails with one of some codes. */
export function unlessFailing<T>(codes: readonly string[], step: () => T): T | undefined {
  try {
    return step()
  } catch (error) {
    if (isSystemError(error, codes)) return undefined
    throw error
  }
}

/** Tries to take a step back, and tells whether the system let it. The caller reports what is stuck. */
export function tryToUndo(undo: () => void): boolean {
  try {
    undo()
    return true
  } catch (error) {
    if (isSystemError(error)) return false
    throw error
  }
}
