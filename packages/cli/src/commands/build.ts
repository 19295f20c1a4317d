import { YrefError } from '@yref/core'
import {
  build as buildTargets,
  watchBuild,
  type BuildResult,
  type Built,
  type Settings,
  type Workspace,
} from '@yref/project'
import { oneLine, relativeName } from '@yref/project/internal'
import { isStdin } from '../arguments/input.js'
import { readFileArgument } from '../arguments/targets.js'
import { markAsNew } from '../output/make.js'
import { withProgress } from '../output/progress.js'
import { count, choosePaint, print, report, tell } from '../output/terminal.js'
import { chooseSeparator } from '../output/yaml-stream.js'

/** The flags of `yref build`. */
export interface BuildFlags extends Settings {
  check?: boolean
  watch?: boolean
}

/** Builds a file or some targets, once or whenever they change. */
export async function build(
  workspace: Workspace,
  names: readonly string[],
  flags: BuildFlags,
): Promise<number> {
  if (names.length > 1 && !names.every((name) => name.startsWith(':'))) {
    throw new YrefError(
      'bad-option',
      `too many arguments: build takes one file, but got ${names.length}`,
      {
        help: 'to build several, give each a target in yref.config.yaml',
      },
    )
  }
  if (flags.watch) return watch(workspace, names, flags)

  const what = await Promise.all(names.map((name) => readFileArgument(workspace, name)))
  const { built, diagnostics } = await withProgress('building', (onProgress) =>
    buildTargets(workspace, what, { check: flags.check, onProgress }),
  )
  // An error that is thrown chooses the exit status, and may get help about the command line.
  const [only, second] = diagnostics.filter(({ severity }) => severity === 'error')
  const thrown = only instanceof YrefError && !second ? only : undefined
  await report(diagnostics.filter((each) => each !== thrown))
  if (thrown) throw thrown
  if (only) return 1

  await printResults(built)
  // Make would run the rule for ever if an output stayed older than what it was made from.
  if (process.env.MAKELEVEL && !flags.check)
    for (const { state, target } of built) if (state !== 'none') markAsNew(target.output ?? '')
  if (flags.check) return reportStale(built)
  if (built.some(({ target, state }) => target.name !== undefined && state !== 'none'))
    await tell(summarizeBuild(built, '\n'))
  return 0
}

/** Prints the results that have no output, as one valid stream, and gives the last text. */
async function printResults(built: readonly Built[], last?: string): Promise<string | undefined> {
  const texts: string[] = []
  for (const { target, text } of built.filter(({ state }) => state === 'none')) {
    const isYaml = target.style.format === 'yaml'
    const newline = last && !last.endsWith('\n') ? '\n' : ''
    texts.push(isYaml ? chooseSeparator(last, text) : newline, text)
    last = text
  }
  if (texts.length > 0) await print(texts.join(''))
  return last
}

function nameOutput({ target }: Built): string {
  return oneLine(relativeName(target.output ?? ''))
}

function summarizeBuild(built: readonly Built[], separator: string): string {
  const paint = choosePaint(process.stderr)
  const unchanged = built.filter(({ state }) => state === 'unchanged').length
  return [
    ...built
      .filter(({ state }) => state === 'written')
      .map((each) => paint('good', `wrote ${nameOutput(each)}`)),
    ...(unchanged > 0 ? [paint('faint', `${count(unchanged, 'output')} unchanged`)] : []),
  ].join(separator)
}

async function reportStale(built: readonly Built[]): Promise<number> {
  const paint = choosePaint(process.stderr)
  const stale = built.filter(({ state }) => state !== 'unchanged')
  const lines = stale.map((each) => `${paint('bad', each.state.padEnd(7))} ${nameOutput(each)}`)
  const verdict =
    stale.length > 0
      ? `${paint('bad', `${stale.length} out of date`)}; build again without --check`
      : paint('good', 'up to date')
  await tell([...lines, `checked ${count(built.length, 'output')}: ${verdict}`].join('\n'))
  return stale.length > 0 ? 1 : 0
}

async function watch(
  workspace: Workspace,
  names: readonly string[],
  flags: BuildFlags,
): Promise<number> {
  if (names.some(isStdin)) throw new YrefError('bad-option', '--watch needs a file, not stdin')
  if (flags.check) throw new YrefError('bad-option', '--watch and --check cannot go together')
  const paint = choosePaint(process.stderr)
  let last: string | undefined
  await watchBuild(workspace.options, names, async ({ built, diagnostics }: BuildResult, files) => {
    await report(diagnostics)
    last = await printResults(built, last)
    const status =
      built.length === 0
        ? paint('bad', 'failed')
        : summarizeBuild(built, ', ') || paint('good', 'built')
    await tell(
      `${paint('faint', new Date().toTimeString().slice(0, 8))} ${status}${paint('faint', `; watching ${count(files, 'file')}`)}`,
    )
  }).done
  return 0
}
