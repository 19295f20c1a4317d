import fs from 'node:fs'
import path from 'node:path'
import { YrefError } from '@yref/core'
import { findBytes } from '../system/probes.js'
import { isInside, realPathSync } from '../system/real-path.js'
import { OUT_OF_REACH, tryToUndo, unlessFailing } from '../system/system-errors.js'
import { relativeName } from '../report/names.js'
import { StagedFile } from './staged-file.js'

/** What one file should hold. */
export interface FileContent {
  /** The file, or a link to it. */
  readonly path: string
  /** Bytes, or text to write as UTF-8. */
  readonly content: string | Uint8Array
  /** Whether its other names must get the content too, which takes a write in place. The default is true. */
  readonly keepsHardLinks?: boolean
  /** The most that a new file lets anyone do. */
  readonly mode?: number
}

/**
 * Writes all of the files or none, making their folders, and gives the paths of those that it wrote.
 * A file that has its content already is not touched. Each of the others is replaced in one step,
 * with its mode and owner, or written in place if a rename is refused or would lose a link or owner.
 */
export function writeFiles(files: readonly FileContent[]): string[] {
  const staged = new Map<string, StagedFile>()
  const names = new Map<string, string>()
  const folders: string[] = []
  let current = ''
  try {
    for (const { path: file, content, keepsHardLinks = true, mode } of files) {
      current = file
      const old = fs.statSync(file, { throwIfNoEntry: false })
      if (old?.isDirectory() || path.normalize(file).endsWith(path.sep))
        throw new Error('it is a folder')
      const target = old && !old.isFile() ? file : realPathSync(file)
      if (names.has(target))
        throw new Error(`it is the same file as "${nameForMessage(names.get(target) ?? '')}"`)
      names.set(target, file)
      const bytes = typeof content === 'string' ? Buffer.from(content) : content
      if (old?.isFile() && old.size === bytes.length && holds(target, bytes)) continue
      makeFolder(path.dirname(target), folders)
      const next = new StagedFile(target, bytes, old, mode)
      staged.set(file, next)
      next.prepare(keepsHardLinks)
    }
    for (const [file, each] of staged) {
      current = file
      each.commit()
    }
  } catch (cause) {
    const stuck = [...staged].reverse().filter(([, each]) => !takeBack(each))
    removeEmptyFolders(folders.reverse())
    const list = stuck.map(([file]) => `"${nameForMessage(file)}"`).join(', ')
    const help = `could not put back ${list}; look for the old content in .yref-*.tmp beside it`
    throw cannotWrite(current, cause, stuck.length > 0 ? help : undefined)
  }
  for (const each of staged.values()) each.discard()
  return [...staged.keys()]
}

/** The error for a file that the system would not write. */
export function cannotWrite(file: string, cause: unknown, help?: string): YrefError {
  const message = cause instanceof Error ? cause.message : String(cause)
  // Node's message has the code in front and the temporary file's name behind.
  const reason = /^\w+: ([^,]+),/.exec(message)?.[1] ?? message
  return new YrefError('cannot-write', `cannot write "${nameForMessage(file)}": ${reason}`, {
    cause,
    help,
  })
}

/**
 * Undoes a write. The temporary files stay if the old content could not be put back, since one of
 * them holds it.
 */
function takeBack(file: StagedFile): boolean {
  const isUndone = tryToUndo(() => file.undo())
  if (isUndone) file.discard()
  return isUndone
}

/** Whether a file has exactly these bytes. */
export function holds(file: string, bytes: Uint8Array): boolean {
  return findBytes(file)?.equals(bytes) === true
}

/** Makes a folder and those above it, and notes each that it made. */
export function makeFolder(folder: string, made: string[]): void {
  const parent = path.dirname(folder)
  if (fs.existsSync(folder)) return
  if (parent !== folder) makeFolder(parent, made)
  fs.mkdirSync(folder)
  made.push(folder)
}

/** Removes those of some folders that are empty by then. */
export function removeEmptyFolders(folders: readonly string[]): void {
  for (const folder of folders)
    unlessFailing([...OUT_OF_REACH, 'ENOTEMPTY', 'EEXIST', 'EBUSY'], () => fs.rmdirSync(folder))
}

/** A path from the working directory, unless it lies outside that. */
function nameForMessage(file: string): string {
  return isInside(process.cwd(), file) ? relativeName(file) : file.replaceAll(path.sep, '/')
}
