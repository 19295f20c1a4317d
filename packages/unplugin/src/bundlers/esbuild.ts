import { existsSync } from 'node:fs'
import { dirname, sep } from 'node:path'
import { formatDiagnostic, type Diagnostic } from '@yref/core'
import type { OnLoadResult, PartialMessage, PluginBuild } from 'esbuild'
import type { Compiler, Compiled } from '../compile/compiler.js'
import { YAML_ID } from '../compile/selection.js'
import { realPathSync } from '@yref/project/internal'

/** The `setup` of the esbuild plugin. */
export function esbuildSetup({ select, compile }: Compiler): (build: PluginBuild) => void {
  return (build) => {
    build.onLoad(
      { filter: YAML_ID, namespace: 'file' },
      async ({ path, suffix, with: attributes }) => {
        const file = select(path + suffix, attributes)
        if (file === undefined) return null
        const { code, errors, warnings, dependencies } = await compile(file)
        return {
          contents: code,
          loader: 'js',
          errors: errors.map(toMessage),
          warnings: warnings.map(toMessage),
          ...toWatchLists(dependencies),
        }
      },
    )
  }
}

function toWatchLists({ files, globs, missing, links }: Compiled['dependencies']): OnLoadResult {
  const folders = globs.flatMap((glob) => glob.folders)
  const read = [...files, ...missing]
  return {
    watchFiles: [...read, ...throughLinks(read, links)],
    // A missing name may come as a folder, which esbuild sees only in the listing above it.
    watchDirs: [...folders, ...throughLinks(folders, links), ...missing.map(findExistingParent)],
  }
}

/** esbuild compares contents, so it sees a link repointed only if it reads through the link. */
function throughLinks(paths: readonly string[], links: readonly string[]): string[] {
  return links.flatMap((link) => {
    const target = realPathSync(link)
    return paths
      .filter((path) => (path + sep).startsWith(target + sep))
      .map((path) => link + path.slice(target.length))
  })
}

function findExistingParent(path: string): string {
  const parent = dirname(path)
  return parent === path || existsSync(parent) ? parent : findExistingParent(parent)
}

function toMessage(diagnostic: Diagnostic): PartialMessage {
  const { location, excerpt } = diagnostic
  if (!location) return { text: formatDiagnostic(diagnostic) }
  const place = { file: location.path, line: location.line, column: location.column - 1 }
  // A line that is secret, or was shortened, is not one that esbuild can count columns in.
  if (excerpt?.start !== place.column)
    return { text: formatDiagnostic(diagnostic), location: place }

  const { text, start, length } = excerpt
  return {
    // esbuild draws the line itself, and counts in bytes.
    text: formatDiagnostic({ ...diagnostic, excerpt: undefined }),
    location: {
      ...place,
      lineText: text,
      column: Buffer.byteLength(text.slice(0, start)),
      length: Buffer.byteLength(text.slice(start, start + length)),
    },
  }
}
