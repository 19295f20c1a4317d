import { YrefError } from '@yref/core'
import { diff as compare, type Workspace } from '@yref/project'
import type { Command } from 'commander'
import { formatFlag, type Perform } from '../arguments/declaring.js'
import { isStdin } from '../arguments/input.js'
import { readFileArgument } from '../arguments/targets.js'
import { diffAsJson } from '../output/diff/json.js'
import { diffAsMarkdown } from '../output/diff/markdown.js'
import { diffAsText } from '../output/diff/text.js'
import { withProgress } from '../output/progress.js'
import { choosePaint, print, report } from '../output/terminal.js'

interface DiffFlags {
  rev?: string
  format: 'text' | 'json' | 'markdown'
  exitCode?: boolean
}

/** Declares `yref diff`. */
export function addDiff(program: Command, perform: Perform): void {
  program
    .command('diff')
    .description('show how the resolved data differs, between two entries or since a git revision')
    .argument('[a]', 'the old side; with --rev, what to compare (default: every target)')
    .argument('[b]', 'the new side')
    .option('--rev <rev>', 'take the old side from this git revision')
    .addOption(formatFlag('text', 'json', 'markdown'))
    .option('--exit-code', 'exit with 1 if anything differs')
    .action((a: string | undefined, b: string | undefined, flags: DiffFlags) => {
      const names = [a, b].filter((name) => name !== undefined)
      return perform((workspace) => diff(workspace, names, flags))
    })
}

async function diff(
  workspace: Workspace,
  names: readonly string[],
  { rev, format, exitCode }: DiffFlags,
): Promise<number> {
  if (names.filter(isStdin).length > (rev === undefined ? 1 : 0))
    throw new YrefError('bad-option', 'stdin can be only one side, and has no revisions')
  const what = await Promise.all(names.map((name) => readFileArgument(workspace, name)))
  const { comparisons, diagnostics } = await withProgress('comparing', (onProgress) =>
    compare(workspace, what, { rev, onProgress }),
  )
  await report(diagnostics)
  if (diagnostics.some(({ severity }) => severity === 'error')) return 1

  const paint = choosePaint(process.stdout)
  const write = {
    text: () => diffAsText(comparisons, paint),
    json: () => diffAsJson(comparisons),
    markdown: () => diffAsMarkdown(comparisons),
  }[format]
  const status = exitCode && comparisons.some(({ state }) => state !== 'unchanged') ? 1 : 0
  await print(await write(), status)
  return status
}
