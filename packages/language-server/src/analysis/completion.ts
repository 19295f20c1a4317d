import path from 'node:path'
import {
  createLoader,
  type Diagnostic,
  type Location,
  type PathUse,
  type Report,
  type Use,
} from '@yref/core'
import type { LiveProject } from '../live/live-project.js'
import {
  listEndings,
  cutAtCursor,
  mayRefer,
  STAND_IN,
  staysText,
  type HalfTyped,
} from './half-typed.js'
import { toOffset, type Point, type Span } from './places.js'

const PATIENCE_MS = 2000

/** One thing that could be typed. */
export interface Choice {
  readonly text: string
  readonly kind: 'tag' | 'argument' | 'file' | 'folder' | 'anchor' | 'name'
  readonly detail?: string
}

/**
 * What could be typed at a point, and the stretch that it replaces. No tag is known by name here:
 * the file is loaded with a stand-in for the word, and what the handler does with that tells its kind.
 */
export async function complete(
  project: LiveProject,
  at: Location,
): Promise<{ span: Span; choices: Choice[] }> {
  const text = project.getUnsavedText(at.path)?.replace(/\r\n?/g, '\n') ?? ''
  const typed = cutAtCursor(text, toOffset(text, at))
  const { line, column } = at
  const span = {
    path: at.path,
    start: { line, column: column - typed.word.length },
    end: { line, column: column + typed.tail.length },
  }
  const choices = await listChoices(project, at.path, typed)
  return { span, choices: choices.flatMap((choice) => fitChoice(choice, typed) ?? []) }
}

/** A choice without what follows the word already. One that would not stay text here is none. */
function fitChoice(choice: Choice, typed: HalfTyped): Choice | undefined {
  const { text, kind } = choice
  if (kind === 'argument' && typed.after.startsWith(':')) return { ...choice, kind: 'name' }
  if (kind !== 'tag' && !staysText(text, typed)) return undefined
  return kind === 'folder' && typed.after.startsWith('/')
    ? { ...choice, text: text.slice(0, -1) }
    : choice
}

async function listChoices(
  project: LiveProject,
  file: string,
  typed: HalfTyped,
): Promise<Choice[]> {
  if (typed.word.startsWith('!')) {
    if (!/(?:^|[:?-]\s|[,[{]|&\S+\s)\s*$/.test(typed.lead)) return []
    const { tags } = createLoader((await project.chooseTarget(file)).options)
    return tags.map(({ name, usage }) => ({ text: name, kind: 'tag', detail: usage }))
  }
  const target = await project.chooseTarget(file)
  const keys = (target.options.plugins ?? []).flatMap(({ referenceKeys = [] }) => referenceKeys)
  if (!mayRefer(typed, keys)) return []
  const isAlias = /(?:^|[\s,[{])\*$/.test(typed.lead)
  let longestParsed = 0
  for (const ending of listEndings(typed)) {
    // Once the whole text parses, a part of it has nothing to add.
    if (ending.split('\n').length < longestParsed) break
    const report = await project.tryOut(target, new Map([[file, ending]]), PATIENCE_MS)
    if (!report?.errors.some(({ code, location }) => code === 'syntax' && location?.path === file))
      longestParsed = ending.split('\n').length
    const choices = report ? await readChoices(project, report, file, typed) : []
    if (choices.length > 0 || (isAlias && longestParsed > 0))
      return isAlias ? withLocalAnchors(choices, typed) : choices
  }
  return isAlias ? withLocalAnchors([], typed) : []
}

async function readChoices(
  project: LiveProject,
  { uses, errors, warnings, dependencies }: Report,
  file: string,
  { before }: HalfTyped,
): Promise<Choice[]> {
  const asked = uses.filter(
    (use): use is Exclude<Use, { kind: 'value' }> =>
      use.kind !== 'value' && use.name.includes(STAND_IN),
  )
  const within = asked.flatMap((use) =>
    use.kind === 'anchor' && !use.within.secret ? use.within : [],
  )
  if (within.length > 0)
    return named(
      'anchor',
      within.flatMap(({ anchors }) => [...anchors.keys()]),
    )

  const line = before.split('\n').length
  const faults = [...errors, ...warnings].filter(
    ({ location, end }) =>
      location?.path === file && location.line <= line && line <= (end ?? location).line,
  )
  const [stem = STAND_IN] = STAND_IN.split('.')
  const offers = faults.filter(({ choices }) => choices)
  // A plugin need not say which name it does not know. Its fault then counts if it is at the word.
  const column = before.length - before.lastIndexOf('\n')
  const unknown =
    offers.find(({ subject }) => subject?.includes(stem)) ??
    offers.find((fault) => fault.subject === undefined && holdsPoint(fault, { line, column }))
  if (unknown?.choices) {
    const kind =
      unknown.code === 'bad-argument'
        ? 'argument'
        : unknown.code === 'anchor-not-found'
          ? 'anchor'
          : 'name'
    return named(kind, unknown.choices())
  }

  const opened = asked.find(
    (use): use is PathUse => 'paths' in use && path.basename(use.name).startsWith(STAND_IN),
  )
  const isRefused = faults.some(({ code }) => code === 'outside-sandbox' || code === 'bad-path')
  if (!opened || isRefused) return []
  // A missing path is recorded with its links and mounts followed, but a glob's is not.
  const missing = dependencies.missing.find((each) => path.basename(each).startsWith(STAND_IN))
  if (!missing && opened.kind !== 'glob') return []
  return listFolder(
    project,
    path.dirname(missing ?? path.resolve(opened.from ?? opened.source.folder, opened.name)),
    file,
  )
}

function holdsPoint({ location, end }: Diagnostic, point: Point): boolean {
  const isInOrder = (a: Point, b: Point): boolean => (a.line - b.line || a.column - b.column) <= 0
  return !!location && !!end && isInOrder(location, point) && isInOrder(point, end)
}

async function listFolder(
  { workspace }: LiveProject,
  folder: string,
  file: string,
): Promise<Choice[]> {
  try {
    const entries = await workspace.fs.list(folder)
    return entries
      .filter((entry) => !entry.name.startsWith('.') && path.join(folder, entry.name) !== file)
      .map((entry) =>
        entry.kind === 'folder'
          ? { text: `${entry.name}/`, kind: 'folder' }
          : { text: entry.name, kind: 'file' },
      )
  } catch {
    // A folder that is not there has nothing to offer.
    return []
  }
}

/**
 * Adds the anchors before the cursor in its document. They are found in the text, since the file
 * need not parse.
 */
function withLocalAnchors(imported: readonly Choice[], { before }: HalfTyped): Choice[] {
  const document = before.split(/^---/m).at(-1) ?? ''
  const names =
    document.replace(/(?<=^|\s)#.*/gm, '').match(/(?<=(?:^|[\s,[{])&)[^\s,[\]{}&]+/g) ?? []
  return named('anchor', [
    ...names,
    ...imported.filter(({ kind }) => kind === 'anchor').map(({ text }) => text),
  ])
}

function named(kind: Choice['kind'], names: Iterable<string>): Choice[] {
  return [...new Set(names)].map((text) => ({ text, kind }))
}
