import fs from 'node:fs'
import paths from 'node:path'
import type { EntryKind, FileAccess, FileSystem, FolderEntry } from './file-system.js'

const MOST_OPEN_FILES = 32
const LARGEST_READ_AT_ONCE = 16_384
/** Without O_NONBLOCK, a file that was just swapped for a pipe would block for ever. */
const READ_FLAGS = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK

/** The disk, as Node sees it. This is the default `fs` of a loader. */
export function nodeFs(): FileSystem {
  return {
    paths,
    cwd: () => process.cwd(),
    async: asyncAccess,
    kind(path) {
      const stats = fs.lstatSync(path, { throwIfNoEntry: false })
      return stats && classify(stats)
    },
    readLink: (path) => fs.readlinkSync(path),
    list: (path) => fs.readdirSync(path, { withFileTypes: true }).map(toFolderEntry),
    read(path, maxBytes) {
      const file = fs.openSync(path, READ_FLAGS)
      try {
        return readOpenFile(file, fs.fstatSync(file).size, maxBytes)
      } finally {
        fs.closeSync(file)
      }
    },
  }
}

const asyncAccess: FileAccess = {
  kind: (path) =>
    fs.promises.lstat(path).then(classify, (error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return undefined
      throw error
    }),
  readLink: (path) => fs.promises.readlink(path),
  list: async (path) =>
    (await fs.promises.readdir(path, { withFileTypes: true })).map(toFolderEntry),
  read: (path, maxBytes) => inTurn(() => readAsync(path, maxBytes)),
}

/**
 * Only opening, and reading a large file, wait for the disk. A trip to the thread pool costs more
 * than the rest does on a file that has just been opened, and a `FileHandle` more than a descriptor.
 */
async function readAsync(path: string, maxBytes: number): Promise<Uint8Array> {
  const file = await promised((done) => fs.open(path, READ_FLAGS, done))
  try {
    const { size } = fs.fstatSync(file)
    if (size <= LARGEST_READ_AT_ONCE) return readOpenFile(file, size, maxBytes)
    const reading = fill(size, maxBytes)
    let step = reading.next()
    while (!step.done) {
      const room = step.value
      step = reading.next(await promised((done) => fs.read(file, room, 0, room.length, null, done)))
    }
    return step.value
  } finally {
    fs.closeSync(file)
  }
}

function readOpenFile(file: number, size: number, maxBytes: number): Uint8Array {
  const reading = fill(size, maxBytes)
  let step = reading.next()
  while (!step.done) step = reading.next(fs.readSync(file, step.value))
  return step.value
}

function promised(
  start: (done: (error: Error | null, result: number) => void) => void,
): Promise<number> {
  return new Promise((resolve, reject) =>
    start((error, result) => (error ? reject(error) : resolve(result))),
  )
}

/** Yields the room left in a buffer, and is told how much of it was read. */
function* fill(size: number, maxBytes: number): Generator<Uint8Array, Uint8Array, number> {
  // One byte of slack shows a file that is longer than it claims, or than is allowed.
  let buffer = Buffer.allocUnsafe(Math.min(size, maxBytes) + 1)
  let length = 0
  for (;;) {
    const count = yield buffer.subarray(length)
    length += count
    if (count === 0 || length === size || length > maxBytes) return buffer.subarray(0, length)
    if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2 + 4096)
  }
}

// File descriptors belong to the process, so all loads share this queue of reads.
const waiting: (() => void)[] = []
let openFiles = 0

async function inTurn<T>(job: () => Promise<T>): Promise<T> {
  if (openFiles < MOST_OPEN_FILES) openFiles++
  else await new Promise<void>((start) => waiting.push(start))
  try {
    return await job()
  } finally {
    const next = waiting.shift()
    if (next) next()
    else openFiles--
  }
}

function classify(entry: fs.Stats | fs.Dirent): EntryKind {
  if (entry.isFile()) return 'file'
  if (entry.isDirectory()) return 'folder'
  return entry.isSymbolicLink() ? 'link' : 'other'
}

function toFolderEntry(entry: fs.Dirent): FolderEntry {
  return { name: entry.name, kind: classify(entry) }
}
