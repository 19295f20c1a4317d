import path from 'node:path'
import { createLoader, spellText, YrefError, type Source } from '@yref/core'
import { isPathUse } from '../edit/used-paths.js'
import type { LoadedTarget } from '../tasks/entries.js'
import { relativeName } from '../report/names.js'

/** A way to write "the value of that file". */
export interface FileTag {
  readonly name: string
  /** The argument that takes the path, as in `!reference {path: a.yaml}`. With none, the path stands alone. */
  readonly argument?: string
  /** The real folder that the path starts from, if that is not the file's own. */
  readonly from?: string
}

const DEFAULTS = ['!include', '!reference', '!xref']

/** The tags to try for a new file, the best first: the one that was asked for, or else those that a file uses most. */
export function listFileTags(
  { target, report }: LoadedTarget,
  source: Source | undefined,
  asked?: string,
): FileTag[] {
  const counts = new Map<string, { tag: FileTag; places: Set<number> }>()
  for (const { by, kind, name, opened, from } of report.uses.filter(isPathUse)) {
    if (kind !== 'file' || !opened || by?.kind !== 'tagged' || by.source !== source) continue
    const { content } = by
    const [only, other] = content.kind === 'mapping' ? content.entries : []
    const written = only && !other ? only.value : content
    // A file that is lost must be a fault, which under `!optional` it is not.
    if (written.kind !== 'scalar' || written.text !== name || by.tag === '!optional') continue
    const tag = {
      name: by.tag,
      argument: only?.key.kind === 'scalar' ? only.key.text : undefined,
      from,
    }
    const count = counts.get(JSON.stringify(tag)) ?? { tag, places: new Set<number>() }
    counts.set(JSON.stringify(tag), count)
    count.places.add(by.offset)
  }
  const used = [...counts.values()].sort((a, b) => b.places.size - a.places.size)
  const active = new Set(createLoader(target.options).tags.map(({ name }) => name))
  const wanted = asked?.replace(/^!?/, '!')
  const tags = [
    ...used.map(({ tag }) => tag),
    ...(wanted ? [wanted] : DEFAULTS).map((name) => ({ name })),
  ].filter(({ name }) => active.has(name) && name === (wanted ?? name))
  if (tags.length > 0) return tags
  throw new YrefError(
    'unknown-tag',
    wanted ? `unknown tag ${wanted}` : 'no tag is active that could include the new file',
    { help: '"yref tags" lists the active tags' },
  )
}

/** The tag that leads from one file to another. */
export function spellFileTag(
  tag: FileTag,
  holder: string,
  file: string,
  isInBrackets: boolean,
): string {
  const name = relativeName(file, tag.from ?? path.dirname(holder))
  const text = spellText(name, 'plain', { isInBrackets: isInBrackets || !!tag.argument })
  return `${tag.name} ${tag.argument ? `{${tag.argument}: ${text}}` : text}`
}
