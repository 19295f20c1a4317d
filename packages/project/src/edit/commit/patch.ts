import type { Workspace } from '../../config/workspace.js'
import { oneLine, relativeName } from '../../report/names.js'
import { findRepository, realPath } from '../../system/real-path.js'
import { applyMoves, listMovedFiles } from '../locate/moves.js'
import { rawText, type FileChange } from '../text/splice.js'
import type { FileSteps } from './journal.js'

/** An edit as a unified diff, with git's headers, since those can tell of a move. It shows no line of `secrets`. */
export async function writePatch(
  { fs, cwd }: Workspace,
  { moves, changes }: FileSteps,
  secrets: ReadonlySet<string>,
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
    const a = name('a/', file)
    const b = name('b/', next)
    lines.push(`diff --git ${a} ${b}`)
    if (next !== file) lines.push(`rename from ${name('', file)}`, `rename to ${name('', next)}`)
    if (!change) continue
    if (secrets.has(file)) {
      lines.push(`Secret files ${a} and ${b} differ`)
      continue
    }
    if (!change.before) lines.push('new file mode 100644')
    lines.push(`--- ${change.before ? a : '/dev/null'}`, `+++ ${b}`)
    const before = change.before ? rawText(change.before) : ''
    const after = rawText(change.after)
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
