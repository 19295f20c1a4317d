import { YrefError } from '../errors/error.js'
import { quote } from '../errors/wording.js'
import type { Load } from '../load/load.js'
import type { Source } from '../read/source.js'
import { call, type Task } from '../task.js'
import { HandlerCall } from './handler-call.js'

/** Runs the plugins' `file` hooks, once for each file of a load. */
export class FileHooks {
  readonly #load: Load
  /** Each file that was met, with the error that its hooks gave. */
  readonly #seen = new Map<Source, YrefError | undefined>()

  constructor(load: Load) {
    this.#load = load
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

    const { settings, trace } = this.#load
    for (const plugin of settings.plugins) {
      const { file: hook } = plugin
      if (!hook) continue
      const place = { source, offset: 0 }
      const handler = new HandlerCall(this.#load, place, `the plugin ${quote(plugin.name)}`)
      try {
        yield* call(handler.run((ctx) => hook.call(plugin, source, ctx)))
      } catch (thrown) {
        this.#keep(source, trace.claim(thrown, handler.blamed))
      }
    }
  }

  /** A load that looks for all faults goes on, since the rest of the file may have others. */
  #keep(source: Source, error: unknown): void {
    const { trace } = this.#load
    try {
      trace.keep(error, trace.deferred)
    } catch (fatal) {
      if (fatal instanceof YrefError) this.#seen.set(source, fatal)
      throw fatal
    }
  }
}
