import path from 'node:path'
import type { LoadedTarget } from '../../tasks/entries.js'
import { MODELINE } from '../../tasks/named-schema.js'
import { probeRealKind } from '../../system/real-path.js'
import { listSources } from '../locate/scope.js'
import type { Rewrite } from './path-edits.js'
import type { PathRewriter } from './path-rewriter.js'

/** Respells the local paths in the `# yaml-language-server: $schema=` lines of some entries' files. */
export async function rewriteSchemaLines(
  rewriter: PathRewriter,
  entries: readonly LoadedTarget[],
): Promise<Rewrite[]> {
  const sources = new Set(entries.flatMap(({ report }) => listSources(report)))
  const comments = [...sources].flatMap((source) =>
    source.text.includes('$schema=') ? source.comments : [],
  )
  const rewrites: Rewrite[] = []
  for (const holder of comments) {
    const [line = '', address = ''] = MODELINE.exec(holder.text) ?? []
    const [name = ''] = address.split('#')
    const before = path.dirname(holder.source.path)
    if (
      path.isAbsolute(name) ||
      (await probeRealKind(rewriter.fs, path.join(before, name))) !== 'file'
    )
      continue
    const after = path.dirname(rewriter.findNewHome(holder))
    // The line ends at a space, and editors read its path as a URI's.
    const next = (await rewriter.path(name, { before, after })).replace(/\s/g, encodeURIComponent)
    rewrites.push({ holder, index: line.length - address.length, name, next })
  }
  return rewrites
}
