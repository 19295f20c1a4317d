import fs from 'node:fs'
import path from 'node:path'
import { createLoader, defineTag, memoryFs, YrefError, type Dependencies } from '@yref/core'
import { succeeds } from './staged-file.js'
import { cannotWrite, realPathOf, writeFiles } from './write-files.js'

/**
 * Writes one output into a folder that exists, and dates it now even if its text is unchanged.
 * `inputs` are the paths and descriptors that the build read, none of which may be overwritten.
 */
export function replaceFile(
  file: string,
  text: string,
  inputs: readonly (string | number)[],
): void {
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false, bigint: true })
    if (old?.isFile() && inputs.some((input) => isSameFile(input, old))) {
      throw new YrefError('output-is-input', `will not overwrite "${file}", which the build read`, {
        help: 'write to another file',
      })
    }
    if (!old && !fs.existsSync(path.dirname(realPathOf(file))))
      throw new Error('its folder does not exist')
    writeFiles([{ path: file, content: text }])
    if (!old || old.isFile()) markAsNew(file)
  } catch (cause) {
    throw cause instanceof YrefError ? cause : cannotWrite(file, cause)
  }
}

/** Refuses a file that a glob of the input would match, and so read back in the next build. */
export function refuseIfGlobbed(file: string, { globs }: Dependencies): void {
  let folder = ''
  // A path that leads nowhere is refused when it is written.
  if (globs.length === 0 || !succeeds(() => (folder = realPathOf(path.dirname(file))))) return
  // No glob can have listed a folder that is yet to be made.
  const near = fs.existsSync(folder)
    ? globs.filter(({ folders }) => folders.includes(folder))
    : globs
  const allow = [path.parse(folder).root]
  // The engine is asked, on a disk that holds nothing but this file.
  const disk = memoryFs({ [path.basename(file)]: '' }, { cwd: folder, paths: path })
  for (const { pattern, from } of near) {
    const tags = [defineTag({ name: '!glob', scalar: (_node, ctx) => ctx.glob(pattern, { from }) })]
    const loader = createLoader({ fs: disk, allow, plugins: [{ name: 'glob', tags }] })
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

/**
 * Make takes a target for stale while it is older than a prerequisite: an input whose edit changed
 * nothing, or the folder that the rename has just changed. The time is rounded up for the latter.
 */
function markAsNew(file: string): void {
  const now = new Date(Date.now() + 1)
  // Only its owner may set a file's time, but any writer may cut it to the length that it has.
  if (!succeeds(() => fs.utimesSync(file, now, now)))
    succeeds(() => fs.truncateSync(file, fs.statSync(file).size))
}
