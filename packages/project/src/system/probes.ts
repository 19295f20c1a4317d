// Questions to the disk itself, for the steps that must not wait.
import fs from 'node:fs'
import { ABSENT, FORBIDDEN, OUT_OF_REACH, unlessFailing } from './system-errors.js'

/** What has a name, even if it is a link that leads nowhere. */
export function findOwnStats(file: string): fs.Stats | undefined {
  return unlessFailing(ABSENT, () => fs.lstatSync(file, { throwIfNoEntry: false }))
}

/** What a name leads to, if that can be looked at. */
export function findStats(file: string): fs.Stats | undefined {
  return unlessFailing(OUT_OF_REACH, () => fs.statSync(file, { throwIfNoEntry: false }))
}

/** The names in a folder. One that is absent, or may not be listed, has none. */
export function listNames(folder: string): string[] {
  return unlessFailing(OUT_OF_REACH, () => fs.readdirSync(folder)) ?? []
}

/** A file's bytes, unless it is absent or may not be read. */
export function findBytes(file: string): Buffer | undefined {
  return unlessFailing([...OUT_OF_REACH, 'EISDIR'], () => fs.readFileSync(file))
}

/** Whether the system would let this user write a file, or add one to a folder. */
export function isWritable(file: string): boolean {
  const ask = (): boolean => {
    fs.accessSync(file, fs.constants.W_OK)
    return true
  }
  return unlessFailing(FORBIDDEN, ask) ?? false
}
