import fs from 'node:fs'
import path from 'node:path'
import { createLoader, defineTag, memoryFs, YrefError, type Dependencies } from '@yref/core'

/**
 * Replaces a file in one step, so that a reader or a crash finds either the old text or the new.
 * `inputs` are the paths and descriptors that the build read, none of which may be overwritten.
 */
export function replaceFile(
  file: string,
  text: string,
  inputs: readonly (string | number)[],
): void {
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false, bigint: true })
    // Renaming over a device such as /dev/null would replace the device.
    if (old && !old.isFile()) return fs.writeFileSync(file, text)
    if (old && inputs.some((input) => isSameFile(input, old))) {
      throw new YrefError('output-is-input', `will not overwrite "${file}", which the build read`, {
        help: 'write to another file',
      })
    }
    swapIn(throughLinks(file), text, old && Number(old.mode))
  } catch (cause) {
    if (cause instanceof YrefError) throw cause
    throw new YrefError('cannot-write', `cannot write "${file}": ${reasonOf(cause)}`, { cause })
  }
}

/** Refuses a file that a glob of the input would match, and so read back in the next build. */
export function refuseIfGlobbed(file: string, { globs }: Dependencies): void {
  if (globs.length === 0 || !fs.existsSync(path.dirname(file))) return
  const folder = fs.realpathSync(path.dirname(file))
  // The engine is asked, on a disk that holds nothing but this file.
  const disk = memoryFs({ [path.basename(file)]: '' }, { cwd: folder, paths: path })
  for (const { pattern, from } of globs.filter(({ folders }) => folders.includes(folder))) {
    const tags = [defineTag({ name: '!glob', scalar: (_node, ctx) => ctx.glob(pattern, { from }) })]
    const loader = createLoader({ fs: disk, allow: [folder], plugins: [{ name: 'glob', tags }] })
    if (loader.loadSync<string[]>({ text: '!glob' }).length === 0) continue
    throw new YrefError(
      'output-is-input',
      `will not write "${file}", which the glob "${pattern}" would read`,
      {
        help: 'write to a file that no glob of the input matches',
      },
    )
  }
}

function isSameFile(input: string | number, file: fs.BigIntStats): boolean {
  const options = { bigint: true, throwIfNoEntry: false } as const
  const stats =
    typeof input === 'number' ? fs.fstatSync(input, options) : fs.statSync(input, options)
  return stats?.ino === file.ino && stats.dev === file.dev
}

/** A link stays a link, even one whose target is yet to be written. `stat` has ruled out a loop. */
function throughLinks(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file
  return throughLinks(path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file)))
}

function swapIn(target: string, text: string, mode: number | undefined): void {
  const temporary = path.join(path.dirname(target), `.yref-${crypto.randomUUID()}.tmp`)
  // The old mode holds from the start: the text may have secrets in it.
  const descriptor = fs.openSync(temporary, 'wx', mode)
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(descriptor, mode)
      fs.writeFileSync(descriptor, text)
      fs.fsyncSync(descriptor)
    } finally {
      fs.closeSync(descriptor)
    }
    fs.renameSync(temporary, target)
  } catch (error) {
    fs.rmSync(temporary, { force: true })
    throw error
  }
}

/** Node's message without the code in front and the temporary file's name behind. */
function reasonOf(cause: unknown): string {
  const message = cause instanceof Error ? cause.message : String(cause)
  if (message.startsWith('ENOENT')) return 'its folder does not exist'
  if (message.startsWith('EISDIR')) return 'it is a folder'
  return /^\w+: ([^,]+),/.exec(message)?.[1] ?? message
}
