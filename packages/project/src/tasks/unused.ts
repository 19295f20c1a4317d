import path from 'node:path'
import { locate, type Diagnostic, type Source, type Use } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import type { Workspace } from '../config/workspace.js'
import { realPath } from '../system/real-path.js'
import { isSecretFile } from '../options/dialects.js'
import { makeWarning } from '../report/faults.js'
import { relativeName } from '../report/names.js'
import type { Evaluation } from './evaluate.js'

/** Warns of the files in some real folders that no entry uses, and of unused anchors and secrets in those that are used. */
export async function findUnused(
  workspace: Workspace,
  folders: readonly string[],
  all: readonly Evaluation[],
): Promise<Diagnostic[]> {
  const { fs, cwd } = workspace
  const used = new Set(all.flatMap(({ inputs }) => inputs))
  for (const { target } of all)
    if (target.output) used.add(await realPath(fs, path.resolve(cwd, target.output)))

  const warnings: Diagnostic[] = []
  for (const folder of new Set(folders)) {
    for await (const file of workspace.listFiles(folder)) {
      if (path.basename(file) === PROJECT_FILE || used.has(await realPath(fs, file))) continue
      const unused = makeWarning('unused-file', `no entry uses "${relativeName(file)}"`)
      warnings.push({ ...unused, location: { path: file, line: 1, column: 1 } })
    }
  }

  const uses = all.flatMap(({ report }) => report.uses)
  const opened = [
    ...all.map(({ report }) => report.entry),
    ...uses.map((use) => (use.kind === 'file' ? use.opened : undefined)),
  ]
  const sources = new Map(
    opened.flatMap((source): [string, Source][] => (source ? [[source.path, source]] : [])),
  )
  const names = new Set(uses.flatMap(namesUsedBy))
  const plugins = all.flatMap(({ target }) => target.options.plugins ?? [])
  for (const source of sources.values()) {
    if (!source.secret) warnings.push(...unusedAnchors(source, names))
    // The keys of a file that a secrets file includes may be parts of a secret, and are no names.
    else if (isSecretFile(source.path, plugins)) warnings.push(...unusedSecrets(source, names))
  }
  return warnings
}

/**
 * The anchor or the secret that a use names, as a key. A secret is asked for by a tag that opens a
 * secret file, and whose argument is its name.
 */
function namesUsedBy(use: Use): string[] {
  if (use.kind === 'anchor' && use.anchor)
    return [`${use.anchor.source.path}\0&${use.anchor.offset}`]
  if (use.kind !== 'file' || !use.opened?.secret || use.by?.kind !== 'tagged') return []
  return use.by.content.kind === 'scalar' ? [`${use.opened.path}\0:${use.by.content.text}`] : []
}

function unusedAnchors({ path, definitions }: Source, names: ReadonlySet<string>): Diagnostic[] {
  return definitions
    .filter(({ offset }) => !names.has(`${path}\0&${offset}`))
    .map((anchor) =>
      makeWarning('unused-anchor', `no entry uses the anchor "${anchor.name}"`, { at: anchor }),
    )
}

function unusedSecrets(
  { path: file, documents }: Source,
  names: ReadonlySet<string>,
): Diagnostic[] {
  const root = documents[0]?.root
  if (root?.kind !== 'mapping') return []
  return root.entries.flatMap(({ key }) => {
    if (key.kind !== 'scalar' || key.text === '<<' || names.has(`${file}\0:${key.text}`)) return []
    // A name is no secret, but its line is, so the warning has a place and no excerpt.
    return {
      ...makeWarning('unused-secret', `no entry uses the secret "${key.text}"`),
      location: locate(key),
    }
  })
}
