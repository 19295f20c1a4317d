import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { createLoader, YrefError, type LoaderOptions, type Plugin } from '@yref/core'
import { formatHelp } from './module-format.js'
import { prepareForModules, providedUrl, unprovidedHelp } from './provided-libraries.js'

/** What a user's module gave, and the file that it is. */
export interface UserModule<T> {
  readonly value: T
  readonly file: string
}

const EXPECTED = {
  plugin:
    "its default export must be a plugin such as { name: 'mine', tags: [tag] }, a list of plugins, or a function that returns one",
  config: 'its default export must be loader options, such as { plugins: [mine], allow: [] }',
}

/** Loads the plugins of a module, given by its path or its package name. Both start from `folder`. */
export function importPlugins(name: string, folder = '.'): Promise<UserModule<Plugin[]>> {
  return importAs('plugin', name, folder, async (exported) => {
    const made: unknown =
      typeof exported === 'function' ? await Reflect.apply(exported, undefined, []) : exported
    // Making a loader checks the shape.
    const plugins = [made].flat() as Plugin[]
    createLoader({ plugins })
    return plugins
  })
}

/** Loads the loader options of a config module, which is found as a plugin is. */
export function importConfig(name: string, folder = '.'): Promise<UserModule<LoaderOptions>> {
  return importAs('config', name, folder, (exported) => {
    if (typeof exported !== 'object' || exported === null || Array.isArray(exported)) {
      throw new Error(
        `its default export is ${Array.isArray(exported) ? 'an array' : `of type ${typeof exported}`}`,
      )
    }
    createLoader(exported)
    return exported
  })
}

async function importAs<T>(
  role: 'plugin' | 'config',
  name: string,
  folder: string,
  take: (exported: unknown) => T | Promise<T>,
): Promise<UserModule<T>> {
  const refuse = (verb: string, cause: unknown, help?: string): YrefError => {
    const reason = cause instanceof Error ? cause.message : String(cause)
    return new YrefError(
      'bad-module',
      `cannot ${verb} the ${role} "${name}": ${reason.split('\n', 1).join()}`,
      { cause, help },
    )
  }

  prepareForModules()
  const url = await find(name, folder)
  if (url === undefined) {
    const elsewhere = path.relative('.', folder)
    throw refuse(
      'find',
      `it is neither a file nor a package ${elsewhere ? `in "${elsewhere}"` : 'here'}`,
      `give a path, or a package that is installed in ${elsewhere ? 'that' : 'this'} folder`,
    )
  }
  const namespace: unknown = await import(url).catch((cause: unknown) => {
    throw refuse('load', cause, formatHelp(cause) ?? unprovidedHelp(cause))
  })
  try {
    return { value: await take(readDefaultExport(namespace)), file: fileURLToPath(url) }
  } catch (cause) {
    const hint = cause instanceof YrefError && cause.code === 'bad-option' ? cause.help : undefined
    throw refuse('use', cause, hint ?? EXPECTED[role])
  }
}

/** Packages are looked for from the user's folder, and only then among those that the front provides. */
async function find(name: string, folder: string): Promise<string | undefined> {
  const { resolve } = await import('import-meta-resolve')
  try {
    const file = path.resolve(folder, name)
    const isFile = fs.existsSync(file) && fs.statSync(file).isFile()
    const url = isFile
      ? pathToFileURL(file).href
      : resolve(name, pathToFileURL(path.resolve(folder, 'yref')).href)
    return fs.statSync(new URL(url)).isFile() ? url : undefined
  } catch {
    return providedUrl(name)
  }
}

function readDefaultExport(namespace: unknown): unknown {
  if (typeof namespace !== 'object' || namespace === null || !('default' in namespace))
    throw new Error('it has no default export')
  const { default: exported } = namespace
  // A module that was compiled to CommonJS has its default export one level further down.
  const isCompiled = typeof exported === 'object' && exported !== null && '__esModule' in exported
  return isCompiled ? readDefaultExport(exported) : exported
}
