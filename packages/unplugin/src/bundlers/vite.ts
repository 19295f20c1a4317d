import { basename, resolve } from 'node:path'
import { unescape } from 'node:querystring'
import type { Plugin, ViteDevServer } from 'vite'
import type { Compiler } from '../compile/compiler.js'
import { YAML_ID } from '../compile/selection.js'
import { Poller } from '../watch/poller.js'
import { report } from './rollup-report.js'
import { rollupHooks } from './rollup.js'

/** The hooks for Vite: Rollup's in a build, and others in the dev server. */
export function viteHooks(compiler: Compiler): Partial<Plugin> {
  const build = rollupHooks(compiler)
  // By environment, since on a restart one plugin serves the old server and the new at once.
  const served = new WeakMap<object, Poller | undefined>()
  return {
    ...build,
    enforce: 'pre',
    configureServer(server) {
      const poller = server.config.server.watch === null ? undefined : watch(server)
      for (const environment of Object.values(server.environments)) served.set(environment, poller)
    },
    load: {
      filter: build.load.filter,
      handler(id) {
        // The server skips its `server.fs` checks for a file that a plugin loads.
        return served.has(this.environment) ? null : build.load.handler.call(this, id)
      },
    },
    transform: {
      filter: { id: YAML_ID },
      async handler(_text, id) {
        const file = compiler.select(id)
        if (file === undefined || !served.has(this.environment)) return null
        const outcome = await compiler.compile(file)
        served.get(this.environment)?.track(file, outcome)
        return { ...report(this, outcome), moduleType: 'js' }
      },
    },
    closeBundle() {
      served.get(this.environment)?.close()
    },
  }
}

/** Makes the server treat a change to anything that a file depends on as an edit of that file. */
function watch({ environments, watcher, middlewares }: ViteDevServer): Poller {
  const poller = new Poller((file, { errors }) => {
    for (const { moduleGraph, hot } of Object.values(environments)) {
      // The event below does this too, but only after a waiting request has been answered.
      moduleGraph.onFileChange(file)
      // Vite sends no update for a module that has never loaded, so its overlay would stay.
      if (errors.length > 0) hot.send({ type: 'full-reload' })
    }
    watcher.emit('change', resolve(file))
  })
  watcher.on('change', (path) => {
    poller.forget((file, { errors }) => errors.length === 0 && resolve(file) === resolve(path))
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
