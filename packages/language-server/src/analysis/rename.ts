import {
  formatLocation,
  locate,
  YrefError,
  type Anchor,
  type AnchorUse,
  type Diagnostic,
  type Location,
} from '@yref/core'
import { proveEdits } from '@yref/project/internal'
import type { LiveProject } from '../live/live-project.js'
import { placeCursor, toSpan, type Edit, type Span } from './places.js'
import { listAliases, findAnchor, listAnchorUses, isSame, measureName } from './references.js'

/** What is a name both after `&` and as a plain scalar, in any version of YAML. */
const SAFE_NAME = /^(?!(?:null|Null|NULL)$)[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u

/** The name of the anchor at a point, if there is one to rename. */
export function findRenamable(
  project: LiveProject,
  at: Location,
): (Span & { name: string }) | undefined {
  const cursor = placeCursor(project, at)
  const found = cursor && findAnchor(cursor)
  return found && { ...toSpan(found.name), name: found.anchor.name }
}

/** The edits that rename the anchor at a point everywhere. It throws if they could change a value. */
export async function renameAnchor(
  project: LiveProject,
  at: Location,
  name: string,
): Promise<Edit[]> {
  const cursor = placeCursor(project, at)
  const { anchor } = (cursor && findAnchor(cursor)) ?? {}
  if (!anchor) throw refusal('there is no anchor here')
  if (!SAFE_NAME.test(name))
    throw refusal(
      `"${name}" is no safe name: use letters, digits, "_", "-" and ".", and not "null"`,
    )
  const broken = project.diagnostics.find(mayHideUses)
  if (broken?.location) {
    const what = broken.code === 'syntax' ? 'does not parse' : 'has an error'
    throw refusal(`${formatLocation(broken.location)} ${what}, and may use the anchor`)
  }

  const [anchors, uses] = listTiedAnchors(anchor, listAnchorUses(project))
  const rival = anchors
    .flatMap(({ source }) => source.definitions)
    .find((each) => each.name === name && name !== anchor.name)
  if (rival)
    throw refusal(`there is an anchor "${name}" already, at ${formatLocation(locate(rival))}`)

  const names = anchors.flatMap((each) => [measureName(each), ...listAliases(each)])
  for (const { argument, by, source } of uses) {
    if (argument && argument.source.text.slice(argument.offset, argument.end) === anchor.name)
      names.push(argument)
    else
      throw refusal(
        `the name is computed or escaped at ${formatLocation(locate(by ?? { source, offset: 0 }))}`,
      )
  }
  // Several entries may have read one file.
  const distinct = new Map(names.map((each) => [`${each.source.path}\0${each.offset}`, each]))
  const edits = [...distinct.values()].map((extent) => ({ ...extent, text: name }))
  // Names can clash in ways that only a plugin knows, so the entries are loaded again.
  const targets = project.loads.map(({ target }) => target)
  await proveEdits(project.workspace.with({ cwd: project.root }), targets, edits).catch(
    (error: unknown) => {
      throw error instanceof YrefError ? refusal(error.message) : error
    },
  )
  return edits.map((edit) => ({ ...toSpan(edit), text: name }))
}

/**
 * Whether a fault may have kept a load from seeing some uses. A file stops at a directive that
 * fails, as at a syntax error.
 */
function mayHideUses({ severity, code, excerpt }: Diagnostic): boolean {
  const isInDirective = excerpt?.text.startsWith('#!') === true
  return severity === 'error' && (code === 'syntax' || code === 'ambiguous-name' || isInDirective)
}

/**
 * The anchors that must be renamed together, with their uses. One argument may name an anchor in
 * each of several files, as under a glob.
 */
function listTiedAnchors(first: Anchor, all: readonly AnchorUse[]): [Anchor[], AnchorUse[]] {
  const named = all.filter(({ name }) => name === first.name)
  const keyOf = ({ argument }: AnchorUse): string | undefined =>
    argument && `${argument.source.path}\0${argument.offset}`
  const anchors = [first]
  const uses = new Set<AnchorUse>()
  const followed = new Set<string | undefined>([undefined])
  for (const anchor of anchors) {
    for (const use of named.filter((each) => isSame(each.anchor, anchor))) {
      uses.add(use)
      if (followed.has(keyOf(use))) continue
      followed.add(keyOf(use))
      for (const { anchor: other } of named.filter((each) => keyOf(each) === keyOf(use)))
        if (other && !anchors.some((each) => isSame(each, other))) anchors.push(other)
    }
  }
  return [anchors, [...uses]]
}

/** The edits that keep every path right when some files or folders move. It throws where `yref mv` refuses, but for a glob's order. */
export async function editsForMove(
  project: LiveProject,
  moves: readonly { from: string; to: string }[],
): Promise<{ edits: Edit[]; warnings: readonly Diagnostic[] }> {
  const { edits, warnings } = await project.planMove(moves)
  return { edits: edits.map((edit) => ({ ...toSpan(edit), text: edit.text })), warnings }
}

function refusal(reason: string): YrefError {
  return new YrefError('bad-option', `cannot rename: ${reason}`)
}
