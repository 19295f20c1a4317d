import path from 'node:path'
import type { EntryKind, FileSystem } from '@yref/core'
import { askGit, type Checkout } from '../disk/git.js'
import { probeKind } from '../system/real-path.js'
import type { GitObjects } from './git-objects.js'

/** `S MODE ID STAGE\tNAME`: a file that the work tree need not have. */
const SKIPPED = /^S (100\d+|120000) (\S+) \d\t(.+)$/s

/**
 * The disk, with the files that a sparse checkout leaves out put in from the index, as git sees
 * it. It is for async loads. A checkout that leaves out nothing gives `undefined`.
 */
export async function withSparseFiles(
  disk: FileSystem,
  checkout: Checkout,
  objects: GitObjects,
): Promise<FileSystem | undefined> {
  const ids = new Map<string, string>()
  const folders = new Map<string, Map<string, EntryKind>>()
  for (const row of (await askGit(checkout, ['ls-files', '-z', '-t', '--stage'])).split('\0')) {
    const [, mode, id, name] = SKIPPED.exec(row) ?? []
    if (id === undefined || name === undefined) continue
    let file = path.resolve(checkout.folder, name)
    ids.set(file, id)
    for (
      let kind: EntryKind = mode === '120000' ? 'link' : 'file';
      file !== checkout.folder;
      kind = 'folder'
    ) {
      const folder = path.dirname(file)
      folders.set(
        folder,
        (folders.get(folder) ?? new Map<string, EntryKind>()).set(path.basename(file), kind),
      )
      file = folder
    }
  }
  if (ids.size === 0) return undefined

  const readLeftOut = async (file: string, maxBytes?: number): Promise<Buffer | undefined> => {
    const id = ids.get(file)
    return id === undefined || (await probeKind(disk, file))
      ? undefined
      : (await objects.read(id, maxBytes))?.bytes
  }
  return {
    paths: disk.paths,
    cwd: () => disk.cwd(),
    kind: async (file) =>
      (await disk.kind(file)) ?? folders.get(path.dirname(file))?.get(path.basename(file)),
    readLink: async (file) => (await readLeftOut(file))?.toString() ?? disk.readLink(file),
    read: async (file, maxBytes) =>
      (await readLeftOut(file, maxBytes)) ?? disk.read(file, maxBytes),
    async list(folder) {
      const present = (await probeKind(disk, folder)) ? await disk.list(folder) : []
      const kinds = new Map([
        ...(folders.get(folder) ?? []),
        ...present.map(({ name, kind }) => [name, kind] as const),
      ])
      return Array.from(kinds, ([name, kind]) => ({ name, kind }))
    },
  }
}
