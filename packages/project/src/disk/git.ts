import type { ChildProcessWithoutNullStreams } from 'node:child_process'
import { YrefError } from '@yref/core'

/**
 * Flags for every run of git. Only plumbing is run, which calls no hook, filter or pager, and these
 * turn off the file monitor, which is a hook too.
 */
const FLAGS = ['--no-pager', '--no-optional-locks', '-c', 'core.fsmonitor=false']

/** What tells git where its repository is, as in a hook. It misleads git in any other folder. */
const OUTER =
  /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX|CEILING_DIRECTORIES)$/

/** With these, a path in a question would mean something else. */
const PATHSPECS = /^GIT_(?:LITERAL|GLOB|NOGLOB|ICASE)_PATHSPECS$/

/** Where git runs. */
export interface Checkout {
  readonly folder: string
  /** Whether git is to find the repository from the folder alone, whatever the environment says. */
  readonly ignoresEnvironment?: boolean
  /** The repository's own folder, for a submodule that is no longer checked out there. */
  readonly gitFolder?: string
}

/** A git process. */
export interface GitProcess {
  readonly child: ChildProcessWithoutNullStreams
  /** Settles when it has ended, with what went wrong if anything did. */
  readonly failure: Promise<YrefError | undefined>
}

/** Starts git, with no shell. */
export async function startGit(
  { folder, ignoresEnvironment, gitFolder }: Checkout,
  args: readonly string[],
): Promise<GitProcess> {
  const { spawn } = await import('node:child_process')
  const inherited = Object.entries(process.env).filter(
    ([key]) => !PATHSPECS.test(key) && !(ignoresEnvironment && OUTER.test(key)),
  )
  const place = gitFolder ? ['-C', gitFolder, '--git-dir=.', '--work-tree=.'] : ['-C', folder]
  const child = spawn('git', [...place, ...FLAGS, ...args], {
    // A partial clone would else go to the network for each file, and git would translate its words.
    env: { ...Object.fromEntries(inherited), GIT_NO_LAZY_FETCH: '1', LC_ALL: 'C' },
    windowsHide: true,
  })
  let said = ''
  child.stderr.setEncoding('utf8').on('data', (text: string) => (said += text))
  // If git has gone, its status tells why.
  child.stdin.on('error', () => undefined)
  const failure = new Promise<YrefError | undefined>((done) => {
    child.on('error', (cause: NodeJS.ErrnoException) => {
      const reason = cause.code === 'ENOENT' ? 'it is not on the PATH' : cause.message
      const help = 'install git, or compare two files: yref diff A B'
      done(new YrefError('git-failed', `--rev cannot run git: ${reason}`, { cause, help }))
    })
    child.on('close', (status) => {
      const reason = /^fatal: (.*)/m.exec(said)?.[1] ?? (said.trim() || 'it stopped')
      done(status === 0 ? undefined : new YrefError('git-failed', `git failed: ${reason}`))
    })
  })
  return { child, failure }
}

/** Runs git to its end, and gives what it printed. */
export async function askGit(
  checkout: Checkout,
  args: readonly string[],
  input = '',
): Promise<string> {
  const { child, failure } = await startGit(checkout, args)
  let text = ''
  child.stdin.end(input)
  child.stdout.setEncoding('utf8').on('data', (chunk: string) => (text += chunk))
  const error = await failure
  if (error) throw error
  return text
}

/** What git printed in a run that it got to the end of. */
export interface GitAnswer {
  readonly text: string
  readonly warnings: string
  /** Whether it ended with status 1, which is how some questions are answered with "no". */
  readonly isNo: boolean
}

/** The same for a question that can be answered without git. It gives nothing if git is absent or fails. */
export async function tryGit(
  checkout: Checkout,
  args: readonly string[],
): Promise<GitAnswer | undefined> {
  const { child, failure } = await startGit(checkout, args)
  let text = ''
  let warnings = ''
  child.stdin.end()
  child.stdout.setEncoding('utf8').on('data', (chunk: string) => (text += chunk))
  child.stderr.on('data', (chunk: string) => (warnings += chunk))
  await failure
  const isNo = child.exitCode === 1
  return child.exitCode === 0 || isNo ? { text, warnings, isNo } : undefined
}
