import { FORMATS, PRESET_NAMES } from '@yref/project/internal'
import { YrefError } from '@yref/core'
import { Command, CommanderError, Option } from 'commander'
import { print, tell } from '../output/terminal.js'
import { LIMIT_FLAGS, limitsFrom } from '../arguments/limit-flags.js'
import { Workspace, type SharedFlags } from '../arguments/workspace.js'
import { version } from '../version.js'
import { build, type BuildFlags } from './build.js'
import { check, type CheckFlags } from './check.js'
import { deps } from './deps.js'
import { explain, type ExplainFlags } from './explain.js'
import { whatWasMeant } from './misspelling.js'
import { tags, type TagsFlags } from './tags.js'

/** The exit status for a command line that cannot be carried out. */
export const USAGE = 2

const EXAMPLES = `
Examples:
  yref app.yaml                              print app.yaml with its references resolved
  yref app.yaml --format json --sort-keys    the same, as JSON with sorted keys
  yref app.yaml -o app.json --watch          write it, and again on every change
  cat app.yaml | yref - --allow ../common    read stdin, and allow a second folder
  yref check *.yaml --schema schema.json     report every error
  yref explain app.yaml db.port              tell where a value came from
  yref deps app.yaml                         show the files that it is made from

"yref COMMAND --help" lists a command's own flags.
Exit status: 0 for success, 1 for a fault in the input, 2 for a fault in the usage.`

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]
const formatFlag = (...choices: string[]): Option =>
  new Option('--format <format>', 'how to print it').choices(choices).default(choices[0])

/** Runs the `yref` command, and gives its exit status. */
export async function run(args: readonly string[]): Promise<number> {
  // commander writes as it goes, but the process may end only once the text is out.
  const said = { out: '', err: '' }
  let status = 0
  const program = new Command('yref')
    .description('Puts YAML that is split across files together again.')
    .usage('[command] [options] FILE')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => (said.out += text),
      writeErr: (text) => (said.err += text),
    })
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('(yref --help shows the usage)')
    .addHelpText('after', EXAMPLES)
  addSharedFlags(program)
  addCommands(program, async (command) => {
    const limits = limitsFrom((flag) =>
      program.getOptionValue(new Option(`--${flag}`).attributeName()),
    )
    status = await command(await Workspace.open({ ...program.opts<SharedFlags>(), limits }))
  })

  try {
    if (args.length === 0) program.help({ error: true })
    await program.parseAsync(args, { from: 'user' })
  } catch (error) {
    const meant = whatWasMeant(args, program)
    const isNoEntry =
      error instanceof YrefError && error.code === 'file-not-found' && !error.location
    if (meant && isNoEntry) throw new YrefError(error.code, error.message, { help: meant.help })
    if (!(error instanceof CommanderError)) throw error
    if (meant && error.exitCode !== 0)
      throw new YrefError('bad-option', meant.message, { help: meant.help })
    status = error.exitCode === 0 ? 0 : USAGE
  }
  if (said.out) await print(said.out)
  if (said.err) await tell(said.err.trimEnd())
  return status
}

function addSharedFlags(program: Command): void {
  program
    .option('--allow <path>', 'also allow this file or folder to be read (repeatable)', collect)
    .option(
      '--mount <prefix=dir>',
      'let absolute paths under a prefix lead into a folder (repeatable)',
      collect,
    )
    .option('--root <dir>', "the folder that !xref paths start from (default: the entry's)")
    .addOption(new Option('--preset <name>', 'behave like one upstream tool').choices(PRESET_NAMES))
    .addOption(
      new Option('--unknown-tags <mode>', 'what to do with other tags').choices([
        'error',
        'keep',
        'drop',
      ]),
    )
    .option(
      '--keep-tags <list>',
      'keep these tags, prefixes or sets (such as cloudformation) for another tool',
      collect,
    )
    .option('--lenient', 'read what PyYAML and go-yaml read, though YAML forbids it')
    .option('--var <name=value>', 'a variable for !format (repeatable)', collect)
    .option(
      '--env <pattern>',
      'environment variables that may be read, such as PORT or APP_* (repeatable)',
      collect,
    )
    .option('--plugin <module>', 'add a plugin, by path or package name (repeatable)', collect)
    .option('--config <file>', 'a module whose default export is loader options')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .optionsGroup('Limits:')
  for (const { flag, description } of LIMIT_FLAGS) program.option(`--${flag} <n>`, description)
}

function addCommands(
  program: Command,
  perform: (command: (workspace: Workspace) => Promise<number>) => Promise<void>,
): void {
  const FILE = ['<file>', 'the entry, or - for stdin'] as const
  program
    .command('build', { isDefault: true })
    .description('print the resolved file (the default command)')
    .argument(...FILE)
    .addOption(
      new Option(
        '--format <format>',
        "how to write it; the default is yaml, or what -o's extension says",
      ).choices(FORMATS),
    )
    .option('-o, --output <file>', 'write to a file, atomically')
    .option('--sort-keys', 'sort the keys of every mapping')
    .option('--split', 'make a document of each item of a top-level list')
    .option('--watch', 'build again whenever an input changes')
    .action((file: string, flags: BuildFlags) =>
      perform((workspace) => build(workspace, file, flags)),
    )
  program
    .command('check')
    .description('report every error and warning')
    .argument('<files...>', 'the entries')
    .option('--schema <file>', 'a JSON Schema, in JSON or YAML, for the resolved data')
    .addOption(formatFlag('text', 'json', 'github'))
    .action((files: string[], flags: CheckFlags) =>
      perform((workspace) => check(workspace, files, flags)),
    )
  program
    .command('explain')
    .description('tell where a value came from')
    .argument(...FILE)
    .argument('<path>', 'a path such as db.hosts[0] or labels."odd.key"')
    .addOption(formatFlag('text', 'json'))
    .action((file: string, path: string, flags: ExplainFlags) =>
      perform((workspace) => explain(workspace, file, path, flags)),
    )
  program
    .command('deps')
    .description('show the files that a result is made from')
    .argument(...FILE)
    .addOption(formatFlag('tree', 'list', 'json', 'make', 'mermaid'))
    .option('--target <name>', 'the target of the make rule (default: the entry as .json)')
    .action((file: string, flags: Parameters<typeof deps>[2]) =>
      perform((workspace) => deps(workspace, file, flags)),
    )
  program
    .command('tags')
    .description('list the active tags')
    .addOption(formatFlag('text', 'vscode'))
    .action((flags: TagsFlags) => perform((workspace) => tags(workspace, flags)))
}
