import fs from 'node:fs'
import Module from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { isSystemError } from '../system/system-errors.js'

type Resolve = (name: string, ...rest: unknown[]) => unknown

/** What Node has and its types for version 20 lack. */
interface Loaders {
  /** From Node 22.15. */
  registerHooks?: (hooks: {
    resolve: (name: string, context: unknown, next: Resolve) => unknown
  }) => void
  /** Node 20 has no public hook for `require`. */
  _resolveFilename: Resolve
}

/** The file of each package, without its extension. */
const provided = new Map<string, string>()
let offered: string | undefined

/**
 * Lets users' modules import and require `@yref/NAME` where it is not installed: they get the
 * folder's `NAME.mjs` and `NAME.cjs`. This is for a front that bundles the libraries, and lasts as
 * long as the process.
 */
export function provideLibraries(folder: string): void {
  offered = folder
}

/** Sets the hooks for that. It may start a thread, so it waits until there is a module to load. */
export function prepareForModules(): void {
  const folder = offered
  if (folder === undefined || provided.size > 0) return
  for (const { name } of fs.readdirSync(folder).map((file) => path.parse(file)))
    provided.set(`@yref/${name}`, path.join(folder, name))
  // See `Loaders`.
  const loaders = Module as unknown as Loaders
  provideToRequire(loaders)
  provideToImport(loaders)
}

/** The URL of the ES module that stands in for a package which is not installed. */
export function providedUrl(name: string): string | undefined {
  const file = provided.get(name)
  return file && pathToFileURL(`${file}.mjs`).href
}

/** Help for an import that no hook saw: before 22.15, `require` may load an ES module past them. */
export function unprovidedHelp(error: unknown): string | undefined {
  const name = /Cannot find package '([^']+)'/.exec(String(error))?.[1]
  return name !== undefined && provided.has(name)
    ? `install ${name}, or use Node 22.15 or later, where yref can give it to every module`
    : undefined
}

function provideToRequire(loaders: Loaders): void {
  const resolve = loaders._resolveFilename
  loaders._resolveFilename = (name, ...rest) => {
    try {
      return resolve.call(loaders, name, ...rest)
    } catch (error) {
      const file = provided.get(name)
      if (file !== undefined && isSystemError(error, ['MODULE_NOT_FOUND'])) return `${file}.cjs`
      throw error
    }
  }
}

function provideToImport(loaders: Loaders): void {
  if (loaders.registerHooks) {
    loaders.registerHooks({
      resolve(name, context, next) {
        try {
          return next(name, context)
        } catch (error) {
          const url = providedUrl(name)
          if (url !== undefined && isSystemError(error, ['ERR_MODULE_NOT_FOUND']))
            return next(url, context)
          throw error
        }
      },
    })
  } else if (!('permission' in process) || process.permission.has('worker')) {
    // An older Node runs the same hook in a thread, as a module of its own.
    const urls = [...provided.keys()].map((name) => [name, providedUrl(name)])
    const hook = `
      const urls = new Map(${JSON.stringify(urls)})
      export const resolve = (name, context, next) => next(name, context).catch((error) => {
        if (urls.has(name) && error?.code === 'ERR_MODULE_NOT_FOUND') return next(urls.get(name), context)
        throw error
      })`
    Module.register(`data:text/javascript,${encodeURIComponent(hook)}`)
  }
}
