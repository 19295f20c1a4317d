import {
  formatLocation,
  locate,
  YrefError,
  type Context,
  type LoaderOptions,
  type LoadInfo,
  type Plugin,
} from '@yref/core'
import { Linker } from './linker.js'
import { split } from './module.js'
import { whyMissing } from './why-missing.js'

/** The `#!import` and `#!export` directives, and aliases of the form `*namespace.anchor`. */
export function io(): Plugin {
  const linkers = new WeakMap<LoadInfo, Linker>()
  const getLinker = ({ load }: Context): Linker => {
    let linker = linkers.get(load)
    if (!linker) linkers.set(load, (linker = new Linker()))
    return linker
  }

  return {
    name: 'io',
    directives: ['#!import', '#!export'],
    file: (source, ctx) =>
      source.text.includes('#!') ? getLinker(ctx).link(source, ctx) : undefined,

    *alias(name, ctx) {
      const module = getLinker(ctx).getModule(ctx.source)
      const [claim, rival] = module.imported(name)
      if (claim && rival) {
        const places = [claim, rival].map(({ node }) => formatLocation(locate(node))).join(' and ')
        throw new YrefError('ambiguous-name', `"${name}" names two different nodes, at ${places}`, {
          help: 'rename one of the anchors, or import their files under different names',
        })
      }
      const [namespace, anchor] = split(name)
      // Asking by name lets the engine record the use.
      if (claim)
        return yield* ctx.resolve(ctx.anchor(claim.node.source, anchor), { through: claim.through })

      const error =
        (namespace ? module.findFault(namespace) : undefined) ?? whyMissing(name, module)
      if (error) throw error
      return undefined
    },
  }
}

/**
 * Loader options that behave like yaml-io: YAML 1.1 scalars, lenient syntax, and the
 * working directory allowed. The caller's `plugins` and `allow` are appended.
 */
export function preset(options: LoaderOptions = {}): LoaderOptions {
  return {
    ...likePyYaml(options),
    plugins: [io(), ...(options.plugins ?? [])],
    allow: ['.', ...(options.allow ?? [])],
  }
}

/** The part of the preset that holds for plain YAML too. */
export function likePyYaml(options: LoaderOptions): LoaderOptions {
  return {
    ...options,
    scalars: options.scalars ?? '1.1',
    lenient: options.lenient ?? true,
    duplicateKeys: options.duplicateKeys ?? 'last',
  }
}
