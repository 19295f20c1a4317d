import { resolve } from 'node:path'
import type { Compiler } from '../compile/compiler.js'
import { YAML_ID } from '../compile/selection.js'
import { Poller } from '../watch/poller.js'
import { RebuildSignal } from '../watch/rebuild-signal.js'
import { report, type Module, type Reporter } from './rollup-report.js'

interface Context extends Reporter {
  readonly meta: { readonly watchMode: boolean }
  addWatchFile(path: string): void
  getModuleInfo(id: string): { id: string; attributes?: { type?: string } } | null
}

/** The hooks of a build, in terms that both Rollup and Vite accept. */
export interface BuildHooks {
  /** Compiles a file. Unlike `transform`, it is never skipped in favour of Rollup's cache. */
  load: {
    filter: { id: RegExp }
    handler: (this: Context, id: string) => Promise<Module | null>
  }
  /** Hears what the bundler's own watcher found. */
  watchChange: (path: string) => void
  /** Ends the watch. */
  closeWatcher: () => void
}

/** The hooks for Rollup, and for `vite build`. */
export function rollupHooks({ select, compile }: Compiler): BuildHooks {
  let signal: RebuildSignal | undefined
  const poller = new Poller(() => signal?.raise())
  return {
    load: {
      filter: { id: YAML_ID },
      async handler(id) {
        const file = select(id, this.getModuleInfo(id)?.attributes)
        if (file === undefined) return null
        const outcome = await compile(file)
        for (const path of outcome.dependencies.files) this.addWatchFile(path)
        if (this.meta.watchMode) {
          signal ??= new RebuildSignal()
          this.addWatchFile(signal.path)
          poller.track(file, outcome)
        }
        return report(this, outcome)
      },
    },
    watchChange(id) {
      const path = resolve(id)
      if (path === signal?.path) signal.heard()
      else poller.forget((_, { dependencies }) => dependencies.files.includes(path))
    },
    closeWatcher() {
      poller.close()
      signal?.close()
      signal = undefined
    },
  }
}
