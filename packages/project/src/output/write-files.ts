import fs from 'node:fs'
import path from 'node:path'
import { YrefError } from '@yref/core'
import { StagedFile, succeeds } from './staged-file.js'

/** What one file should hold. */
export interface FileContent {
  /** The file, or a link to it. */
  readonly path: string
  /** Bytes, or text to write as UTF-8. */
  readonly content: string | Uint8Array
  /** Whether its other names must get the content too, which takes a write in place. The default is true. */
  readonly keepsHardLinks?: boolean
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
    for (const { path: file, content, keepsHardLinks = true } of files) {
      current = file
      const old = fs.statSync(file, { throwIfNoEntry: false })
      if (old?.isDirectory() || path.normalize(file).endsWith(path.sep))
        throw new Error('it is a folder')
      const target = old && !old.isFile() ? file : followLinks(file)
      if (names.has(target)) throw new Error(`it is the same file as "${names.get(target)}"`)
      names.set(target, file)
      const bytes = typeof content === 'string' ? Buffer.from(content) : content
      if (old?.isFile() && old.size === bytes.length && holds(target, bytes)) continue
      makeFolder(path.dirname(target), folders)
      const next = new StagedFile(target, bytes, old)
      staged.set(file, next)
      next.prepare(keepsHardLinks)
    }
    for (const [file, each] of staged) {
      current = file
      each.commit()
    }
  } catch (cause) {
    const stuck = [...staged].reverse().filter(([, each]) => !takeBack(each))
    for (const folder of folders.reverse()) succeeds(() => fs.rmdirSync(folder))
    const list = stuck.map(([file]) => `"${file}"`).join(', ')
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
  return new YrefError('cannot-write', `cannot write "${file}": ${reason}`, { cause, help })
}

/** Where a path leads through its links, even if the file or its folders are yet to be made. */
export function followLinks(file: string): string {
  // `stat` throws on a loop of links.
  if (fs.statSync(file, { throwIfNoEntry: false })) return fs.realpathSync.native(file)
  const parent = path.dirname(file)
  if (parent === file) return file
  const folder = followLinks(parent)
  const name = path.join(folder, path.basename(file))
  const isLink = fs.lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink()
  return isLink ? followLinks(path.resolve(folder, fs.readlinkSync(name))) : name
}

/**
 * Undoes a write. The temporary files stay if the old content could not be put back, since one of
 * them holds it.
 */
function takeBack(file: StagedFile): boolean {
  const isUndone = succeeds(() => file.undo())
  if (isUndone) file.discard()
  return isUndone
}

/** Whether a file has exactly these bytes. */
export function holds(file: string, bytes: Uint8Array): boolean {
  try {
    return fs.readFileSync(file).equals(bytes)
  } catch {
    // A file may be writable and not readable.
    return false
  }
}

/** Makes a folder and those above it, and notes each that it made. */
export function makeFolder(folder: string, made: string[]): void {
  const parent = path.dirname(folder)
  if (fs.existsSync(folder)) return
  if (parent !== folder) makeFolder(parent, made)
  fs.mkdirSync(folder)
  made.push(folder)
}
