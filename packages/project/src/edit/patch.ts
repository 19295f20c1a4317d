import path from 'node:path'
import type { Diagnostic } from '@yref/core'
import type { Workspace } from '../config/workspace.js'
import { realPath } from '../disk/real-path.js'
import { oneLine } from '../report/names.js'
import { listMovedFiles, applyMoves, type Move } from './relocation.js'
import { rawText, type FileChange } from './splice.js'

/** An edit that is worked out and checked, but not yet made. */
export interface Plan {
  readonly moves: readonly Move[]
  readonly changes: readonly FileChange[]
  /** The files of which no line may be shown. */
  readonly secrets: ReadonlySet<string>
  readonly warnings: readonly Diagnostic[]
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

  const top = await realPath(fs, cwd)
  const name = (side: string, file: string): string =>
    oneLine(side + path.relative(top, file).replaceAll(path.sep, '/'))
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
    lines.push(`--- ${a}`, `+++ ${b}`)
    const [before, after] = [rawText(change.before), rawText(change.after)]
    for (const hunk of structuredPatch(a, b, before, after, '', '', { context: 3 }).hunks) {
      const { oldStart, oldLines, newStart, newLines } = hunk
      lines.push(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`, hunk.lines.join('\n'))
    }
  }
  return lines.map((line) => `${line}\n`).join('')
}
