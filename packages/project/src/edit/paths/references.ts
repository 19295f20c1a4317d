// How to write "the value of that file". The tags say how, and a file's own habit comes first.
import path from 'node:path'
import { spellText, YrefError } from '@yref/core'
import type { PathUse, ReferenceTarget, Source, Tag } from '@yref/core'
import type { Target } from '../../config/target.js'
import { listTags } from '../../options/dialects.js'
import { groupBy } from '../../report/group-by.js'
import { relativeName } from '../../report/names.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import { isPathUse } from './used-paths.js'

/** One way to refer to a whole file. */
export interface ReferenceForm {
  readonly tag: string
  readonly refer: NonNullable<Tag['refer']>
  /** The real folder that its path starts from, if that is not the file's own. */
  readonly from?: string
}

/** The forms to try, the best first: that of the tag that was asked for, or else those that a file uses most. */
export function listReferenceForms(
  { target, report }: LoadedTarget,
  source: Source | undefined,
  asked?: string,
): [ReferenceForm, ...ReferenceForm[]] {
  const wanted = asked?.replace(/^!?/, '!')
  // A later plugin is nearer to the user's own choice.
  const tags = listTags(target.options)
    .filter(({ name }) => name === (wanted ?? name))
    .reverse()
  const declared = tags.flatMap(({ name, refer }) => {
    if (refer) return { tag: name, refer }
    return wanted ? { tag: name, refer: ({ path }: ReferenceTarget) => path } : []
  })
  const uses = report.uses.filter(isPathUse).filter((use) => use.source === source)
  const used = listUsedForms(uses).filter(({ tag }) => tags.some(({ name }) => name === tag))
  const [first, ...others] = [...used, ...declared]
  if (first) return [first, ...others]
  const message = wanted
    ? `unknown tag ${wanted}`
    : 'no tag is active that could include the new file'
  throw new YrefError('unknown-tag', message, { help: '"yref tags" lists the active tags' })
}

/** The forms in which some uses name a whole file, the commonest first. */
function listUsedForms(uses: readonly PathUse[]): ReferenceForm[] {
  // A tag that first asks whether its file is there might not tell when the file is lost.
  const probing = new Set(uses.flatMap(({ kind, by }) => (kind === 'probe' ? [by] : [])))
  const byTag = new Map(
    uses.flatMap((use) => (use.opened && !probing.has(use.by) ? [[use.by, use]] : [])),
  )
  const forms = [...byTag.values()].flatMap(({ by, name, from }) => {
    if (by?.kind !== 'tagged') return []
    const [only, other] = by.content.kind === 'mapping' ? by.content.entries : []
    const written = only && !other ? only.value : by.content
    if (written.kind !== 'scalar' || written.text !== name) return []
    return { tag: by.tag, key: only?.key.kind === 'scalar' ? only.key.text : undefined, from }
  })
  return groupBy(forms, (form) => JSON.stringify(form))
    .sort((a, b) => b.length - a.length)
    .map(([{ tag, key, from }]) => ({
      tag,
      from,
      refer: ({ path }) => (key === undefined ? path : { [key]: path }),
    }))
}

/** The reference that leads from one file to another, if the form has one. */
export function spellReference(
  { tag, refer, from }: ReferenceForm,
  holder: string,
  target: ReferenceTarget,
  isInBrackets: boolean,
): string | undefined {
  const argument = refer({
    ...target,
    path: relativeName(target.path, from ?? path.dirname(holder)),
  })
  if (argument === undefined) return undefined
  if (typeof argument === 'string')
    return `${tag} ${spellText(argument, 'plain', { isInBrackets })}`
  const spell = (text: string): string => spellText(text, 'plain', { isInBrackets: true })
  const pairs = Object.entries(argument).map(([key, text]) => `${spell(key)}: ${spell(text)}`)
  return `${tag} {${pairs.join(', ')}}`
}

/** The reference that leads from one file to an anchor in another, if any active tag has one. */
export function spellAnchorReference(
  { options }: Target,
  holder: string,
  target: ReferenceTarget,
): string | undefined {
  const forms = listTags(options).flatMap(({ name, refer }) => (refer ? { tag: name, refer } : []))
  return forms.map((form) => spellReference(form, holder, target, true)).findLast(Boolean)
}
