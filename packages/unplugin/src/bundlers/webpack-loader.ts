import { formatDiagnostic, type Diagnostic } from '@yref/core'
import type { LoaderContext } from 'webpack'
import type { Compiler } from '../compile/compiler.js'

/** The loader that webpack imports by path. It has no state: its rule passes the compiler in. */
export default async function load(
  this: LoaderContext<Pick<Compiler, 'compile'>>,
): Promise<string> {
  // webpack's caches know nothing of the options, or of what a custom tag reads.
  this.cacheable(false)
  const { code, errors, warnings, dependencies } = await this.getOptions().compile(
    this.resourcePath,
  )
  const { files, links, globs, missing } = dependencies
  for (const path of [...files, ...links]) this.addDependency(path)
  for (const path of globs.flatMap((glob) => glob.folders)) this.addContextDependency(path)
  for (const path of missing) this.addMissingDependency(path)

  for (const warning of warnings) this.emitWarning(toError([warning]))
  if (code === undefined) throw toError(errors)
  return code
}

function toError(diagnostics: readonly Diagnostic[]): Error {
  const message = diagnostics.map((each) => formatDiagnostic(each)).join('\n\n')
  // webpack shows the stack in place of the message, if there is one.
  return Object.assign(new Error(message), { stack: '', hideStack: true })
}
