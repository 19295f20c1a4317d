import { YrefError } from '@yref/core'
import { move, set, unset, type EditResult, type Workspace } from '@yref/project'
import { oneLine, relativeName } from '@yref/project/internal'
import type { Command } from 'commander'
import { PATH, type Perform } from '../arguments/declaring.js'
import { isStdin } from '../arguments/input.js'
import { withProgress } from '../output/progress.js'
import { choosePaint, print, report, tell } from '../output/terminal.js'

interface EditFlags {
  dryRun?: boolean
  yaml?: boolean
  string?: boolean
  all?: boolean
  here?: boolean
}

const DRY_RUN = ['--dry-run', 'write nothing, and print a unified diff'] as const

const ALL = ['--all', 'also change the paths and targets that share the value'] as const
const HERE = ['--here', 'change this entry alone, in a layer of its own'] as const

/** Declares the commands that edit files. */
export function addEditCommands(program: Command, perform: Perform): void {
  program
    .command('set')
    .description('change one value, in the file that wrote it')
    .argument('<file>', 'the entry, or :TARGET')
    .argument(...PATH)
    .argument('<value>', 'text over a string, and otherwise YAML if that loses nothing')
    .option('--yaml', 'read the value as YAML, even over a string')
    .option('--string', 'take the value as text, whatever it looks like')
    .option(...ALL)
    .option(...HERE)
    .option(...DRY_RUN)
    .action((file: string, path: string, value: string, flags: EditFlags) =>
      perform((workspace) => setValue(workspace, file, path, value, flags)),
    )
  program
    .command('unset')
    .description('remove one key or item, from the file that wrote it')
    .argument('<file>', 'the entry, or :TARGET')
    .argument(...PATH)
    .option(...ALL)
    .option(...HERE)
    .option(...DRY_RUN)
    .action((file: string, path: string, flags: EditFlags) =>
      perform((workspace) => unsetValue(workspace, file, path, flags)),
    )
  program
    .command('mv')
    .description('move a file or a folder, and rewrite the paths to it and in it')
    .argument('<old>', 'the file or folder')
    .argument('<new>', 'its new name, or a folder to move it into')
    .option(...DRY_RUN)
    .action((from: string, to: string, flags: EditFlags) =>
      perform((workspace) => moveFile(workspace, from, to, flags)),
    )
}

async function setValue(
  workspace: Workspace,
  file: string,
  path: string,
  value: string,
  flags: EditFlags,
): Promise<number> {
  if (isStdin(file)) throw new YrefError('bad-option', 'set needs a file, and cannot edit stdin')
  const result = await withProgress('checking', (onProgress) =>
    set(workspace, file, path, value, { ...flags, onProgress }),
  )
  return show(result, result.files.length === 0 ? ['it has that value already'] : [])
}

async function unsetValue(
  workspace: Workspace,
  file: string,
  path: string,
  flags: EditFlags,
): Promise<number> {
  if (isStdin(file)) throw new YrefError('bad-option', 'unset needs a file, and cannot edit stdin')
  return show(
    await withProgress('checking', (onProgress) =>
      unset(workspace, file, path, { ...flags, onProgress }),
    ),
    [],
  )
}

async function moveFile(
  workspace: Workspace,
  from: string,
  to: string,
  flags: EditFlags,
): Promise<number> {
  const result = await withProgress('checking', (onProgress) =>
    move(workspace, from, to, { ...flags, onProgress }),
  )
  return show(result, [`moved ${oneLine(from)} to ${oneLine(relativeName(result.to))}`])
}

async function show(
  { files, diff, warnings }: EditResult,
  first: readonly string[],
): Promise<number> {
  await report(warnings)
  if (diff !== undefined) await print(diff)
  else {
    const lines = [...first, ...files.map((file) => `changed ${oneLine(relativeName(file))}`)]
    await tell(choosePaint(process.stderr)('good', lines.join('\n')))
  }
  return 0
}
