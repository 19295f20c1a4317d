import fs from 'node:fs'
import path from 'node:path'
import { expandGlob, memoryFs, YrefError, type GlobDependency } from '@yref/core'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { isInside, realPath } from '../system/real-path.js'
import { OUT_OF_REACH, unlessFailing } from '../system/system-errors.js'
import { isWritten } from '../output/documents.js'
import { ignoreFault, unpackFaults } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import type { Evaluation } from './evaluate.js'

/** A target's name for a message. */
function quoteTarget({ name, entry }: Target): string {
  return name === undefined ? `"${relativeName(entry)}"` : `:${name}`
}

/**
 * The outputs of `written` that must not be written: those that two targets have, and those that
 * any target reads, or would read once they exist. `all` holds every target of the project.
 */
export async function findOutputConflicts(
  workspace: Workspace,
  written: readonly Target[],
  all: readonly Evaluation[],
): Promise<YrefError[]> {
  const faults: YrefError[] = []
  const realOf = (file: string): Promise<string> =>
    realPath(workspace.fs, path.resolve(workspace.cwd, file))
  const outputs = new Map<string, Target>()
  const others = all.map(({ target }) => target).filter((target) => !written.includes(target))
  for (const target of [...written, ...others]) {
    if (target.output === undefined || !isWritten(target)) continue
    const real = await realOf(target.output)
    const rival = outputs.get(real)
    if (!rival && written.includes(target)) outputs.set(real, target)
    if (!rival) continue
    const who =
      rival.name === target.name
        ? `two entries of ${quoteTarget(target)}`
        : `${quoteTarget(rival)} and ${quoteTarget(target)}`
    const help =
      rival.name === target.name
        ? "put {name} or {dir} in the output, for the name of each entry's file or folder"
        : 'give each an output of its own'
    faults.push(
      new YrefError('duplicate-output', `${who} both write "${relativeName(real)}"`, {
        at: target.outputAt,
        help,
      }),
    )
  }
  for (const { checkOutput } of written)
    await checkOutput?.().catch((error: unknown) => faults.push(...unpackFaults(error)))
  if (outputs.size === 0) return faults

  const refuse = (real: string, why: string): void => {
    const at = outputs.get(real)?.outputAt
    if (!outputs.delete(real)) return
    faults.push(
      new YrefError('output-is-input', `will not write "${relativeName(real)}", which ${why}`, {
        at,
        help: 'write to a file that no target reads',
      }),
    )
  }
  // Hard links, and names that differ only in case, are one file with two real paths.
  const identities = new Map([...outputs.keys()].map((real) => [identifyFile(real), real]))
  const seen = new Set<string>()
  const globs = new Map<string, [GlobDependency, Target]>()
  for (const { target, inputs, report } of all) {
    for (const file of [
      ...inputs,
      ...report.dependencies.missing,
      ...(target.entry === '-' ? ['/dev/stdin'] : []),
    ]) {
      if (seen.has(file)) continue
      seen.add(file)
      refuse(identities.get(identifyFile(file)) ?? file, `${quoteTarget(target)} reads`)
    }
    for (const glob of [
      ...report.dependencies.globs,
      ...(target.entryGlob ? [target.entryGlob] : []),
    ])
      globs.set(`${glob.from}\0${glob.pattern}`, [glob, target])
  }
  for (const [{ pattern, from }, target] of globs.values()) {
    for (const real of await matchedAmong([...outputs.keys()], pattern, from, realOf))
      refuse(real, `the glob "${pattern}" of ${quoteTarget(target)} would read`)
  }
  return faults
}

/**
 * Which of some files a glob would match once they exist. Core matches it on a disk that holds
 * nothing but those.
 */
async function matchedAmong(
  files: readonly string[],
  pattern: string,
  from: string,
  realOf: (file: string) => Promise<string>,
): Promise<string[]> {
  // The pattern's first folders may be links, which that disk lacks.
  const [, start = '', rest = ''] = /^((?:[^*?[{(\\/]+\/)*)(.*)$/s.exec(pattern) ?? []
  const base = await realOf(path.resolve(from, start))
  const near = rest.includes('..') ? files : files.filter((file) => isInside(base, file))
  if (near.length === 0 || rest === '') return []
  const disk = memoryFs(Object.fromEntries(near.map((file) => [file, ''])), {
    cwd: base,
    paths: path,
  })
  // The load has reported a pattern that is not valid.
  const found = await expandGlob(rest, { fs: disk, allow: [path.parse(base).root] }).catch(
    ignoreFault,
  )
  const { matches = [] } = found ?? {}
  return matches.map((match) => path.resolve(base, match))
}

function identifyFile(file: string): string {
  const stats = unlessFailing(OUT_OF_REACH, () =>
    fs.statSync(file, { bigint: true, throwIfNoEntry: false }),
  )
  return stats?.isFile() && stats.ino > 0 ? `${stats.dev} ${stats.ino}` : file
}
