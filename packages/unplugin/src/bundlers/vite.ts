import { basename, resolve } from 'node:path'
import { unescape } from 'node:querystring'
import type { DevEnvironment, Plugin, ViteDevServer } from 'vite'
import type { Compiler, Compiled } from '../compile/compiler.js'
import { YAML_ID } from '../compile/selection.js'
import { Poller } from '../watch/poller.js'
import { report } from './rollup-report.js'
import { rollupHooks } from './rollup.js'
import { avoidModuleCache, markIfChanged, watchableFiles, type VitestContext } from './vitest.js'

/** A running dev server. It has no poller if it does not watch. */
interface Served {
  poller: Poller | undefined
}

/** The hooks for Vite: Rollup's in a build, and others in the dev server. */
export function viteHooks(
  compiler: Compiler,
): Partial<Plugin> & { configureVitest(context: VitestContext): void } {
  const build = rollupHooks(compiler)
  // On a restart, one plugin serves the old server and the new at once.
  const byEnvironment = new WeakMap<object, Served>()
  // Vite 5 has no environments. It closes the old server after it has made the new.
  const byAge: Served[] = []
  const findServer = ({ environment }: { environment?: object }): Served | undefined =>
    environment ? byEnvironment.get(environment) : byAge.at(-1)
  let vitest: VitestContext | undefined
  const watchedWith = (file: string, loaded: Pick<Compiled, 'dependencies'>): string[] =>
    vitest ? watchableFiles(file, loaded) : []
  return {
    ...build,
    enforce: 'pre',
    configureVitest(context) {
      vitest = context
      avoidModuleCache(context, compiler.select)
    },
    configureServer(server) {
      const poller = server.config.server.watch === null ? undefined : watch(server, watchedWith)
      const environments = listEnvironments(server)
      if (!environments) byAge.push({ poller })
      for (const environment of environments ?? []) byEnvironment.set(environment, { poller })
    },
    load: {
      filter: build.load.filter,
      handler(id) {
        // The server skips its `server.fs` checks for a file that a plugin loads.
        return findServer(this) ? null : build.load.handler.call(this, id)
      },
    },
    transform: {
      filter: { id: YAML_ID },
      async handler(_text, id) {
        const [file, served] = [compiler.select(id), findServer(this)]
        if (file === undefined || !served) return null
        const outcome = await compiler.compile(file)
        served.poller?.track(file, outcome)
        for (const path of watchedWith(file, outcome)) this.addWatchFile(path)
        if (vitest) markIfChanged(vitest, file, outcome)
        return { ...report(this, outcome), moduleType: 'js' }
      },
    },
    closeBundle() {
      const served = byAge.shift() ?? findServer(this)
      served?.poller?.close()
    },
  }
}

function listEnvironments({ environments }: Partial<ViteDevServer>): DevEnvironment[] | undefined {
  return environments && Object.values(environments)
}

/** Makes the server treat a change to anything that a file depends on as an edit of that file. */
function watch(
  server: ViteDevServer,
  watchedWith: (file: string, loaded: Pick<Compiled, 'dependencies'>) => string[],
): Poller {
  const { watcher, middlewares } = server
  const graphs = listEnvironments(server) ?? [{ moduleGraph: server.moduleGraph, hot: server.ws }]
  const poller = new Poller((file, { errors }) => {
    for (const { moduleGraph, hot } of graphs) {
      // The event below does this too, but only after a waiting request has been answered.
      moduleGraph.onFileChange(file)
      // Vite sends no update for a module that has never loaded, so its overlay would stay.
      if (errors.length > 0) hot.send({ type: 'full-reload' })
    }
    watcher.emit('change', resolve(file))
  })
  watcher.on('change', (path) => {
    poller.forget(
      (file, loaded) =>
        loaded.errors.length === 0 &&
        [resolve(file), ...watchedWith(file, loaded)].includes(resolve(path)),
    )
  })
  // A request that comes between an edit and the next poll must not get the old value.
  middlewares.use(({ url = '' }, _response, next) => {
    if (YAML_ID.test(url)) {
      const path = unescape(url)
      for (const file of poller.files()) if (path.includes(basename(file))) poller.check(file)
    }
    next()
  })
  return poller
}
