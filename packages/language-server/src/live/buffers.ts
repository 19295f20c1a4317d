import type { FileAccess, FileSystem } from '@yref/core'

/** A file system in which unsaved text stands in for some files, by their real paths. */
export function withBuffers(disk: FileSystem, buffers: ReadonlyMap<string, string>): FileSystem {
  const over = (access: FileAccess): FileAccess => ({
    kind: (path) => (buffers.has(path) ? 'file' : access.kind(path)),
    list: (path) => access.list(path),
    readLink: (path) => access.readLink(path),
    read(path, maxBytes) {
      const text = buffers.get(path)
      return text === undefined ? access.read(path, maxBytes) : Buffer.from(text)
    },
  })
  return { ...disk, ...over(disk), async: disk.async && over(disk.async) }
}
