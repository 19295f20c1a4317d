import { YrefError, type Context, type LoaderOptions, type Plugin } from '@yref/core'
import { goScalars } from './go-yaml/go-scalars.js'
import { xrefTag } from './tag.js'

/** Where `!xref` paths start. */
export interface XrefOptions {
  /** The folder that every path is relative to, which is also allowed. The default is the entry's. */
  root?: string
}

/** The `!xref` tag. It reads files as it needs them, with no registration. */
export function xref({ root }: XrefOptions = {}): Plugin {
  const fromRoot = ({ load, paths }: Context): { from: string } => ({
    from: root === undefined ? load.folder : paths.resolve(load.cwd, root),
  })
  const tag = xrefTag({
    open: (path, ctx) => ctx.open(path, fromRoot(ctx)),
    *has(path, ctx) {
      try {
        return (yield* ctx.probe(path, fromRoot(ctx))) === 'file'
      } catch (error) {
        // `allow` may name the one file, and "file#anchor" is then a name outside it.
        if (error instanceof YrefError && error.code === 'outside-sandbox') return false
        throw error
      }
    },
  })
  return { name: 'xref', tags: [tag], allow: root === undefined ? [] : [root] }
}

/**
 * Loader options that behave like yamlplus: go-yaml's syntax, scalars and anchors, and unknown tags
 * dropped with a warning. The caller's `plugins` are appended.
 */
export function preset({ root, ...options }: LoaderOptions & XrefOptions = {}): LoaderOptions {
  return likeYamlplus(xref({ root }), options)
}

/** The preset, around any plugin that supplies `!xref`. */
export function likeYamlplus(plugin: Plugin, options: LoaderOptions): LoaderOptions {
  return {
    ...options,
    scalars: options.scalars ?? goScalars,
    lenient: options.lenient ?? true,
    // go-yaml refuses a repeated key, so that takes a caller who asks for leniency.
    duplicateKeys: options.duplicateKeys ?? (options.lenient ? 'last' : 'error'),
    implyFinalNewline: options.implyFinalNewline ?? false,
    quirks: {
      firstMergeWins: true,
      anchorsSpanDocuments: true,
      ignoreVersion: true,
      droppedTagIsText: true,
      decodeBinary: true,
      ...options.quirks,
    },
    unknownTags: options.unknownTags ?? 'drop',
    plugins: [plugin, ...(options.plugins ?? [])],
  }
}
