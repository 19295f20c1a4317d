import { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import type { Plugin } from '../plugin/plugin.js'
import { call, type Task } from '../run/task.js'
import type { Source } from '../source/source.js'
import { HandlerCall } from './handler-call.js'
import type { Host } from './host.js'
import { invoke } from './invoke.js'

/** Runs the plugins' `file` hooks, once for each file of a load. */
export class FileHooks {
  readonly #host: Host
  readonly #plugins: readonly Plugin[]
  /** Each file that was met, with the error that its hooks gave. */
  readonly #seen = new Map<Source, YrefError | undefined>()

  constructor(host: Host, plugins: readonly Plugin[]) {
    this.#host = host
    this.#plugins = plugins
  }

  hasSeen(source: Source): boolean {
    return this.#seen.has(source)
  }

  /** Returns at once for a file whose hooks are under way; a plugin tells its own cycles. */
  *run(source: Source): Task<void> {
    const failure = this.#seen.get(source)
    if (failure) throw failure
    if (this.#seen.has(source)) return
    this.#seen.set(source, undefined)

    const { trace } = this.#host
    for (const plugin of this.#plugins) {
      const { file: hook } = plugin
      if (!hook) continue
      const handler = new HandlerCall(this.#host, source, `the plugin ${quote(plugin.name)}`)
      try {
        yield* call(invoke(handler, (ctx) => hook.call(plugin, source, ctx)))
      } catch (thrown) {
        this.#keep(source, trace.claim(thrown, handler.blamed))
      }
    }
  }

  /**
   * Notes a hook's fault. A load that looks for all faults goes on, since the rest of the file may
   * have others.
   */
  #keep(source: Source, error: unknown): void {
    const { trace } = this.#host
    try {
      trace.keep(error, trace.deferred)
    } catch (fatal) {
      if (fatal instanceof YrefError) this.#seen.set(source, fatal)
      throw fatal
    }
  }
}
