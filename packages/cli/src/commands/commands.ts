import type { DependencyOptions } from '@yref/project'
import { FORMATS } from '@yref/project/internal'
import { InvalidArgumentError, Option, type Command } from 'commander'
import { FILE, formatFlag, PATH, type Perform } from '../arguments/declaring.js'
import { build, type BuildFlags } from './build.js'
import { check, type CheckFlags } from './check.js'
import { deps } from './deps.js'
import { addDiff } from './diff.js'
import { addEditCommands } from './edit.js'
import { explain, type ExplainFlags } from './explain.js'
import { get, type GetFlags } from './get.js'
import { init } from './init.js'
import { lsp } from './lsp.js'
import { tags, type TagsFlags } from './tags.js'

const SCHEMA = ['--schema <file>', 'a JSON Schema, in JSON or YAML, for the resolved data'] as const

function parseIndent(text: string): number {
  if (/^\d$/.test(text)) return Number(text)
  throw new InvalidArgumentError('YAML takes 2 to 9, and JSON 0 to 9.')
}

/** Declares the commands, with their own arguments and flags. */
export function addCommands(program: Command, perform: Perform): void {
  program
    .command('build', { isDefault: true })
    .description('print the resolved file, or write the outputs of targets (the default command)')
    .argument(
      '[file...]',
      'the entry, - for stdin, or targets such as :prod (default: every target with an output)',
    )
    .addOption(
      new Option(
        '--format <format>',
        "how to write it; the default is yaml, or what -o's extension says",
      ).choices(FORMATS),
    )
    .option('-o, --output <file>', 'write to a file, atomically')
    .option('--sort-keys', 'sort the keys of every mapping')
    .option('--split', 'make a document of each item of a top-level list')
    .option('--keep-layout', 'keep the comments, blank lines and brackets of the files')
    .option('--indent <n>', 'spaces for each level; text that is kept keeps its own', parseIndent)
    .option('--header <text>', 'put a comment at the top')
    .option(...SCHEMA)
    .option('--check', 'write nothing, and fail if an output is out of date')
    .option('--watch', 'build again whenever an input changes')
    .action((names: string[], flags: BuildFlags) =>
      perform((workspace) => build(workspace, names, flags), flags),
    )
  program
    .command('check')
    .description('report every error and warning')
    .argument('[files...]', 'entries, folders or targets (default: every target)')
    .option(...SCHEMA)
    .option('--strict', 'fail on warnings too')
    .option('--unused', 'warn of files, anchors and secrets that no entry uses')
    .addOption(formatFlag('text', 'json', 'github'))
    .action((names: string[], flags: CheckFlags) =>
      perform((workspace) => check(workspace, names, flags), { schema: flags.schema }),
    )
  program
    .command('init')
    .description('write a project file from the entries that are found')
    .action(() => perform(init))
  program
    .command('get')
    .description('print one value')
    .argument(...FILE)
    .argument(...PATH)
    .addOption(
      new Option('--format <format>', 'how to print it; by default a scalar comes bare').choices(
        FORMATS,
      ),
    )
    .action((file: string, path: string, flags: GetFlags) =>
      perform((workspace) => get(workspace, file, path, flags)),
    )
  addDiff(program, perform)
  addEditCommands(program, perform)
  program
    .command('explain')
    .description('tell where a value came from')
    .argument(...FILE)
    .argument(...PATH)
    .addOption(formatFlag('text', 'json'))
    .action((file: string, path: string, flags: ExplainFlags) =>
      perform((workspace) => explain(workspace, file, path, flags)),
    )
  program
    .command('deps')
    .description('show the files that a result is made from')
    .argument(...FILE)
    .addOption(formatFlag('tree', 'list', 'json', 'make', 'mermaid'))
    .option(
      '--target <name>',
      'the target of the make rule (default: the output, or the entry as .json)',
    )
    .action((file: string, flags: DependencyOptions) =>
      perform((workspace) => deps(workspace, file, flags)),
    )
  program
    .command('lsp')
    .description('start the language server, for an editor')
    .option('--stdio', 'speak on stdin and stdout, which it always does')
    .addOption(new Option('--clientProcessId <pid>', 'end when that process does').hideHelp())
    .action(() => perform(lsp))
  program
    .command('tags')
    .description('list the active tags')
    .argument('[target]', 'a target or an entry whose settings count')
    .addOption(formatFlag('text', 'vscode'))
    .action((name: string | undefined, flags: TagsFlags) =>
      perform((workspace) => tags(workspace, name, flags)),
    )
}
