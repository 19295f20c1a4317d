import { YrefError } from '@yref/core'
import { report } from './output/terminal.js'
import { tuneV8 } from './tune-v8.js'

/** Runs a command and ends the process. Whatever is thrown is shown as a diagnostic, never as a stack. */
export function main(
  command: () => Promise<number>,
  statusOf: (error: YrefError) => number = () => 1,
): void {
  const fail = async (thrown: unknown): Promise<number> => {
    const error =
      thrown instanceof YrefError
        ? thrown
        : new YrefError('unexpected', String(thrown), {
            help: 'this is a bug in yref or in a plugin; please report it with the input',
          })
    await report([error])
    return statusOf(error)
  }
  // A plugin may leave a connection open, and all output has been handed over by now.
  const exit = (status: number): never => process.exit(status)

  process.on('uncaughtException', (thrown) => void fail(thrown).then(exit))
  // Node would end with status 0, and no output, once nothing is left that could settle the promise.
  process.once(
    'beforeExit',
    () => void fail(new YrefError('tag-failed', "a plugin's promise never settled")).then(exit),
  )
  tuneV8()
  void command().catch(fail).then(exit)
}
