import path from 'node:path'
import { listChildren, type Diagnostic, type SourceNode } from '@yref/core'
import { describeTarget } from '../config/target.js'
import { probeKind } from '../disk/real-path.js'
import { makeWarning } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { listSources } from './affected.js'
import type { Rewrite } from './path-edits.js'
import type { PathRewriter } from './path-rewriter.js'
import { applyMoves } from './relocation.js'
import { rawText } from './splice.js'
import { identifyPlace } from './places.js'

/** A glob or a folder's tag can lead to a file without its name. */
const ANY_DIALECT = /(?:^|[\s[{,])![a-z]|^#!import/m

/** Warns of what a move may break and cannot rewrite: entries that do not resolve, and paths under other tools' tags. */
export async function warnOfMissedPaths(
  rewriter: PathRewriter,
  entries: readonly LoadedTarget[],
  rewrites: readonly Rewrite[],
): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = []
  for (const entry of entries) {
    const [error] = entry.report.errors
    if (!error || !(await mayBeAffected(rewriter, entry))) continue
    const message = `${describeTarget(entry.target)} does not resolve, so a path in it may have been missed`
    warnings.push(makeWarning('not-checked', message, { help: error.message }))
  }

  const known = new Set(rewrites.map(({ holder }) => identifyPlace(holder)))
  for (const source of new Map(listSources(entries).map((each) => [each.path, each])).values())
    for (const { tag, scalar } of source.documents.flatMap(({ root }) => [
      ...listArguments(root),
    ])) {
      const { text } = scalar
      if (known.has(identifyPlace(scalar)) || !/^[^\n\0]*[./][^\n\0]*$/.test(text)) continue
      const file = path.resolve(source.folder, text)
      const next = path.resolve(path.dirname(applyMoves(rewriter.moves, source.path)), text)
      if (
        next === applyMoves(rewriter.moves, file) ||
        (await probeKind(rewriter.fs, file)) !== 'file'
      )
        continue
      const message = `this seems to be a path to "${relativeName(file)}", but yref does not follow it under ${tag}`
      warnings.push(
        makeWarning('not-checked', message, {
          at: scalar,
          help: 'if it is one, change it by hand',
        }),
      )
    }
  return warnings
}

/** A repository has many files that are not YAML to yref, such as Helm's templates. Most have nothing to do with a move. */
async function mayBeAffected(
  { fs, moves }: PathRewriter,
  { target, report }: LoadedTarget,
): Promise<boolean> {
  if (target.name !== undefined) return true
  for (const file of report.dependencies.files) {
    const text = await Promise.resolve()
      .then(async () => rawText(await fs.read(file, 2 ** 24)))
      .catch(() => undefined)
    if (
      text === undefined ||
      ANY_DIALECT.test(text) ||
      moves.some(({ from }) => text.includes(path.basename(from)))
    )
      return true
  }
  return false
}

/** The scalars that a tag has directly, or as items of its own list or mapping. */
function* listArguments(
  node: SourceNode,
): Generator<{ tag: string; scalar: SourceNode & { kind: 'scalar' } }> {
  if (node.kind === 'tagged')
    for (const scalar of [node.content, ...listChildren(node.content)])
      if (scalar.kind === 'scalar') yield { tag: node.tag, scalar }
  for (const child of listChildren(node)) yield* listArguments(child)
}
