import path from 'node:path'
import { YrefError, type Node } from '@yref/core'
import { KEYS } from '../../config/keys.js'
import type { ProjectFile } from '../../config/project-file.js'
import { probeRealKind } from '../../system/real-path.js'
import type { Rewrite } from './path-edits.js'
import type { PathRewriter } from './path-rewriter.js'
import { applyMoves } from '../locate/moves.js'

/** Respells the paths that a project file holds: its entries, outputs, schemas and folders. */
export async function rewriteProjectPaths(
  rewriter: PathRewriter,
  project: ProjectFile,
): Promise<Rewrite[]> {
  const { fs, moves } = rewriter
  const start = rewriter.followFolder(project.folder)
  if (applyMoves(moves, project.file) !== path.join(start.after, path.basename(project.file)))
    throw new YrefError('not-editable', 'a project file can move only with its folder')

  const rewrites: Rewrite[] = []
  for (const { nodes } of [project.top, ...project.targets.values()])
    for (const [key, node] of nodes)
      for (const holder of listPathNodes(key, node)) {
        if (holder.kind !== 'scalar') continue
        const name = holder.text
        const isGlob =
          key === 'entry' &&
          /[*?[{(]/.test(name) &&
          !(await probeRealKind(fs, path.resolve(project.folder, name)))
        const next = path.isAbsolute(name)
          ? applyMoves(moves, name)
          : await (isGlob ? rewriter.glob(name, start) : rewriter.path(name, start))
        rewrites.push({ holder, index: 0, name, next })
      }
  return rewrites
}

function listPathNodes(key: string, node: Node): readonly Node[] {
  const shape = KEYS.get(key)?.shape
  if (shape === 'paths' && node.kind === 'sequence') return node.items
  if (shape === 'mounts' && node.kind === 'mapping') return node.entries.map(({ value }) => value)
  return shape === 'path' || key === 'entry' || key === 'output' ? [node] : []
}
