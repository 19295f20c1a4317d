import type { Diagnostic } from '@yref/core'
import type { Workspace } from '../config/workspace.js'
import { findRepository, realPath } from '../disk/real-path.js'
import { oneLine, relativeName } from '../report/names.js'
import { applyMoves, listMovedFiles, type Move } from './relocation.js'
import { rawText, type FileChange } from './splice.js'

/** An edit that is worked out and checked, but not yet made. */
export interface Plan {
  readonly moves: readonly Move[]
  readonly changes: readonly FileChange[]
  /** The files of which no line may be shown. */
  readonly secrets: ReadonlySet<string>
  readonly warnings: readonly Diagnostic[]
  /** Other files that it rests on. If one changes before the edit is made, it is planned again. */
  readonly inputs: readonly string[]
}

/** A plan as a unified diff, with git's headers, since those can tell of a move. */
export async function writePatch(
  { fs, cwd }: Workspace,
  { moves, changes, secrets }: Plan,
): Promise<string> {
  const { structuredPatch } = await import('diff')
  const files = new Map<string, FileChange | undefined>()
  for (const move of moves)
    for await (const file of listMovedFiles(fs, move)) files.set(file, undefined)
  for (const change of changes) files.set(change.path, change)

  // Wherever `git apply` runs, it reads these headers from the top of the repository.
  const here = await realPath(fs, cwd)
  const top = (await findRepository(fs, here)) ?? here
  const name = (side: string, file: string): string => oneLine(side + relativeName(file, top))
  const lines: string[] = []
  for (const [file, change] of files) {
    const next = applyMoves(moves, file)
    const [a, b] = [name('a/', file), name('b/', next)]
    lines.push(`diff --git ${a} ${b}`)
    if (next !== file) lines.push(`rename from ${name('', file)}`, `rename to ${name('', next)}`)
    if (!change) continue
    if (secrets.has(file)) {
      lines.push(`Secret files ${a} and ${b} differ`)
      continue
    }
    if (!change.before) lines.push('new file mode 100644')
    lines.push(`--- ${change.before ? a : '/dev/null'}`, `+++ ${b}`)
    const [before, after] = [change.before ? rawText(change.before) : '', rawText(change.after)]
    for (const hunk of structuredPatch(a, b, before, after, '', '', { context: 3 }).hunks) {
      const { oldStart, oldLines, newStart, newLines } = hunk
      lines.push(
        `@@ -${before === '' ? 0 : oldStart},${oldLines} +${newStart},${newLines} @@`,
        hunk.lines.join('\n'),
      )
    }
  }
  return lines.map((line) => `${line}\n`).join('')
}
