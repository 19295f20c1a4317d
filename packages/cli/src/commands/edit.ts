import { dirname } from 'node:path'
import { YrefError } from '@yref/core'
import {
  extract,
  factor,
  move,
  PROJECT_FILE,
  set,
  unset,
  type ExtractOptions,
  type EditResult,
  type Workspace,
} from '@yref/project'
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

/** More new files than this are only counted. */
const MOST_LISTED = 10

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
  program
    .command('extract')
    .description('move a value into a file of its own, and leave a tag')
    .argument('<file>', 'the entry, or :TARGET')
    .argument(...PATH)
    .argument('<new>', 'the new file, or with --each a folder')
    .option('--each', 'give each entry of the mapping a file, named for its key')
    .option(
      '--tag <tag>',
      'the tag to leave (default: the one that the file mostly uses, or include)',
    )
    .option(...DRY_RUN)
    .action((file: string, path: string, to: string, flags: ExtractOptions) =>
      perform((workspace) => extractValue(workspace, file, path, to, flags)),
    )
  program
    .command('factor')
    .description('write what some files share as a base, and each of them as an overlay')
    .argument('<file...>', 'two or more files that are much alike')
    .requiredOption('--into <folder>', 'where the new files go')
    .option(...DRY_RUN)
    .action((files: string[], flags: EditFlags & { into: string }) =>
      perform((workspace) => factorFiles(workspace, files, flags)),
    )
}

async function setValue(
  workspace: Workspace,
  file: string,
  path: string,
  value: string,
  flags: EditFlags,
): Promise<number> {
  refuseStdin('set', file)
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
  refuseStdin('unset', file)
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

async function extractValue(
  workspace: Workspace,
  file: string,
  path: string,
  to: string,
  flags: ExtractOptions,
): Promise<number> {
  refuseStdin('extract', file)
  const result = await withProgress('checking', (onProgress) =>
    extract(workspace, file, path, to, { ...flags, onProgress }),
  )
  return show(result, [])
}

async function factorFiles(
  workspace: Workspace,
  files: readonly string[],
  { into, dryRun }: EditFlags & { into: string },
): Promise<number> {
  for (const file of files) refuseStdin('factor', file)
  const result = await withProgress('reading', (onProgress) =>
    factor(workspace, files, into, { dryRun, onProgress }),
  )
  await show(result, [])
  const { before, after } = result.lines
  await tell(`${before} lines become ${after}, comments and blank lines aside`)
  await tell(`to build the originals from now on, put this into ${PROJECT_FILE}:\n`)
  await tell(result.targets.trimEnd())
  return 0
}

function refuseStdin(command: string, file: string): void {
  if (isStdin(file))
    throw new YrefError('bad-option', `${command} needs a file, and cannot edit stdin`)
}

async function show(
  { files, created = [], diff, warnings }: EditResult,
  first: readonly string[],
): Promise<number> {
  await report(warnings)
  if (diff !== undefined) await print(diff)
  else {
    const name = (file: string): string => oneLine(relativeName(file))
    const isNew = new Set(created)
    const lines = [
      ...first,
      ...files.flatMap((file) => (isNew.has(file) ? [] : `changed ${name(file)}`)),
      ...(created.length > MOST_LISTED
        ? [`wrote ${created.length} files in ${name(dirname(created[0] ?? ''))}`]
        : created.map((file) => `wrote ${name(file)}`)),
    ]
    await tell(choosePaint(process.stderr)('good', lines.join('\n')))
  }
  return 0
}
