import { YrefError } from '@yref/core'
import { Workspace } from '@yref/project'
import { warnOfUnfinishedEdits } from '@yref/project/internal'
import { Command, CommanderError } from 'commander'
import { addLimitFlags, addSharedFlags, readWorkspaceOptions } from '../arguments/shared-flags.js'
import { print, report, tell } from '../output/terminal.js'
import { version } from '../version.js'
import { addCommands } from './commands.js'
import { guessCommand } from './misspelling.js'

/** The exit status for a command line that cannot be carried out. */
export const USAGE = 2

/** The commands whose own results tell of an edit that was cut short. */
const TELL_OF_EDITS_THEMSELVES = ['check', 'set', 'unset', 'mv', 'extract', 'factor']

const EXAMPLES = `
Examples:
  yref app.yaml                              print app.yaml with its references resolved
  yref app.yaml --format json --sort-keys    the same, as JSON with sorted keys
  yref app.yaml -o app.json --watch          write it, and again on every change
  cat app.yaml | yref - --allow ../common    read stdin, and allow a second folder
  yref init && yref build                    write a project file, and build its targets
  yref check *.yaml --schema schema.json     report every error
  yref explain app.yaml db.port              tell where a value came from
  yref deps app.yaml                         show the files that it is made from

"yref COMMAND --help" lists a command's own flags.
Exit status: 0 for success, 1 for a fault in the input, 2 for a fault in the usage.`

/** Runs the `yref` command, and gives its exit status. */
export async function run(args: readonly string[]): Promise<number> {
  // commander writes as it goes, but the process may end only once the text is out.
  const said = { out: '', err: '' }
  let status = 0
  const program = new Command('yref')
    .description('Puts YAML that is split across files together again.')
    .usage('[command] [options] FILE|:TARGET')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => (said.out += text),
      writeErr: (text) => (said.err += text),
    })
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('(yref --help shows the usage)')
    .addHelpText('after', EXAMPLES)
  addSharedFlags(program)
  program
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
  addLimitFlags(program)
  program.hook('preAction', async (_, command) => {
    if (TELL_OF_EDITS_THEMSELVES.includes(command.name())) return
    await report(await warnOfUnfinishedEdits(process.cwd(), command.args.slice(0, 1)))
  })
  addCommands(program, async (command, settings = {}) => {
    status = await command(new Workspace(readWorkspaceOptions(program, settings)))
  })

  try {
    if (args.length === 0) program.help({ error: true })
    await program.parseAsync(args, { from: 'user' })
  } catch (error) {
    const meant = guessCommand(args, program)
    const isFault = error instanceof YrefError && !error.location
    if (meant && isFault && error.code === 'file-not-found')
      throw new YrefError(error.code, error.message, { help: meant.help })
    const isMisuse =
      (isFault && error.code === 'bad-option') ||
      (error instanceof CommanderError && error.exitCode !== 0)
    if (meant && isMisuse) throw new YrefError('bad-option', meant.message, { help: meant.help })
    if (!(error instanceof CommanderError)) throw error
    status = error.exitCode === 0 ? 0 : USAGE
  }
  if (said.out) await print(said.out)
  if (said.err) await tell(said.err.trimEnd())
  return status
}
