import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { onTestFinished } from 'vitest'
import {
  createLoader,
  defineTag,
  memoryFs,
  YrefError,
  type LoaderOptions,
  type MemoryFile,
} from '@yref/core'

export type Files = Record<string, MemoryFile>

/** Writes files to a fresh folder that lasts as long as the test. */
export function onDisk(files: Files) {
  // Only the native call spells out a short name of Windows, such as RUNNER~1, as git does.
  const folder = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'yref-')))
  // On Windows, a process that is ending may still hold the folder.
  onTestFinished(() => fs.promises.rm(folder, { recursive: true, force: true, maxRetries: 10 }))
  writeFiles(folder, files)
  return folder
}

const isLink = (file: MemoryFile) => typeof file === 'object' && 'link' in file

export function writeFiles(folder: string, files: Files) {
  // Windows makes a link to a folder only if that folder is there, so links come last.
  const entries = Object.entries(files).sort(
    ([, a], [, b]) => Number(isLink(a)) - Number(isLink(b)),
  )
  for (const [name, file] of entries) {
    const target = path.join(folder, name)
    fs.mkdirSync(path.dirname(target), { recursive: true })
    if (isLink(file)) fs.symlinkSync(file.link, target)
    else fs.writeFileSync(target, file)
  }
}

/** The least that reaches other files, so that core is tested without a dialect. */
export const filePlugin = {
  name: 'files',
  tags: [
    defineTag({
      name: '!file',
      *scalar({ text }, ctx) {
        const [document] = (yield* ctx.open(text)).documents
        return document ? yield* ctx.resolve(document.root) : null
      },
    }),
    defineTag({ name: '!glob', scalar: ({ text }, ctx) => ctx.glob(text) }),
  ],
}

/** A loader over files in memory. */
export function loaderOf(files: Files, options: LoaderOptions = {}) {
  return createLoader({
    fs: memoryFs(files),
    ...options,
    plugins: [filePlugin, ...(options.plugins ?? [])],
  })
}

/** The error that a call throws, which must be a coded one. */
export function errorOf(run: () => unknown): YrefError {
  try {
    run()
  } catch (error) {
    if (error instanceof YrefError) return error
    throw error
  }
  throw new Error('nothing was thrown')
}

/** A location as `name:line:column`, without the folder. */
export function at({ location }: { location?: { path: string; line: number; column: number } }) {
  return location && `${path.basename(location.path)}:${location.line}:${location.column}`
}

/** Text in each encoding that YAML allows, with and without a byte order mark. */
export function encodings(text: string): [string, Uint8Array][] {
  const utf32 = (marked: string) =>
    Buffer.from(Uint32Array.from([...marked], (char) => char.codePointAt(0) ?? 0).buffer)
  return ['', '\ufeff'].flatMap((mark): [string, Uint8Array][] => {
    const suffix = mark ? ' with a BOM' : ''
    return [
      [`UTF-8${suffix}`, Buffer.from(mark + text)],
      [`UTF-16LE${suffix}`, Buffer.from(mark + text, 'utf16le')],
      [`UTF-16BE${suffix}`, Buffer.from(mark + text, 'utf16le').swap16()],
      [`UTF-32LE${suffix}`, utf32(mark + text)],
      [`UTF-32BE${suffix}`, utf32(mark + text).swap32()],
    ]
  })
}
