// Turns the entries that `init` has found into targets that one would keep.
import { posix as path } from 'node:path'
import { expandGlob, type FileSystem } from '@yref/core'
import { ignoreFault } from '../report/faults.js'
import { groupBy } from '../report/group-by.js'

/** An entry, by its path from the project's folder. */
export interface FoundEntry {
  readonly file: string
  /** Whether it is an API description, whose `$ref`s are to be bundled. */
  readonly hasRefs: boolean
  /** Whether its result holds a secret. An output is likely to be committed, so it gets none. */
  readonly isPrivate: boolean
}

/** A target of a first project file. */
export interface FirstTarget {
  readonly name: string
  readonly entry: string
  readonly output: string | undefined
  readonly hasRefs: boolean
}

/** Some entries that one path or glob names. */
interface Group {
  readonly entry: string
  readonly members: readonly FoundEntry[]
  /** A path to name the target for. */
  readonly label: string
  /** What tells the members' outputs apart, if there are several. */
  readonly field?: '{name}' | '{dir}'
}

/** Up to this many are worth a name each, such as `:dev`, `:staging` and `:prod`. */
const MOST_NAMED = 3

/** One target for each entry, or for each glob that matches many of them and nothing else. */
export async function planTargets(
  fs: FileSystem,
  folder: string,
  entries: readonly FoundEntry[],
): Promise<FirstTarget[]> {
  const groups = new Map<FoundEntry, Group>()
  for (const propose of [proposeByFolder, proposeByName])
    for (const group of propose(entries.filter((each) => !groups.has(each) && !each.isPrivate)))
      if (await isExact(fs, folder, group))
        for (const each of group.members) groups.set(each, group)

  const alone = (each: FoundEntry): Group => ({
    entry: each.file,
    members: [each],
    label: each.file,
  })
  const chosen = [...new Set(entries.map((each) => groups.get(each) ?? alone(each)))]
  const names = chooseNames(chosen.map(({ label }) => label))
  return chosen.map(({ entry, members: [first], field }, index) => {
    const name = names[index] ?? entry
    const output = `dist/${name}${field ? `/${field}` : ''}${entry.endsWith('.json') ? '.json' : '.yaml'}`
    return { name, entry, output: first?.isPrivate ? undefined : output, hasRefs: !!first?.hasRefs }
  })
}

/** `envs/*.yaml`, or with the start and the end that the names share, `envs/values-*.yaml`. */
function proposeByFolder(entries: readonly FoundEntry[]): Group[] {
  return groupMany(entries, (file) => `${path.dirname(file)}\0${path.extname(file)}`).flatMap(
    (members) => {
      const files = members.map(({ file }) => path.parse(file))
      const { dir = '', ext = '' } = files[0] ?? {}
      const shared = (pattern: RegExp): string => {
        const [first = '', ...others] = files.map(({ name }) => pattern.exec(name)?.[0] ?? '')
        return others.every((each) => each === first) ? first : ''
      }
      const narrow = `${shared(/^[^._-]+[._-]/)}*${shared(/[._-][^._-]+$/)}`
      const label = `${dir || 'all'}${ext}`
      // Of two that fit, the later counts.
      return [...new Set([narrow, '*'])].map((stem) => ({
        entry: path.join(dir, stem + ext),
        members,
        label,
        field: '{name}',
      }))
    },
  )
}

/** The same file in each of some folders, as in `services/*` and then `app.yaml`. */
function proposeByName(entries: readonly FoundEntry[]): Group[] {
  const toGlob = (file: string): string =>
    path.join(path.dirname(file), '../*', path.basename(file))
  return groupMany(entries, toGlob).map((members) => {
    const entry = toGlob(members[0]?.file ?? '')
    return { entry, members, label: entry.replace('*/', ''), field: '{dir}' }
  })
}

function groupMany(entries: readonly FoundEntry[], name: (file: string) => string): FoundEntry[][] {
  return groupBy(entries, ({ file, hasRefs }) => `${hasRefs}${name(file)}`).filter(
    ({ length }) => length > MOST_NAMED,
  )
}

async function isExact(fs: FileSystem, from: string, { entry, members }: Group): Promise<boolean> {
  // A folder whose name looks like a pattern may not even parse as one.
  const { matches = [] } = (await expandGlob(entry, { fs, from }).catch(ignoreFault)) ?? {}
  const files = new Set(members.map(({ file }) => file))
  return matches.length === files.size && matches.every((match) => files.has(match))
}

/** The file's name if that tells the entries apart, or else its folder's, or else its whole path. */
function chooseNames(entries: readonly string[]): string[] {
  const ways = [
    (entry: string) => path.parse(entry).name,
    (entry: string) => path.basename(path.dirname(entry)).replace(/^\.$/, path.parse(entry).name),
    (entry: string) => entry.replace(/\.[^.]+$/, ''),
    (entry: string) => entry,
  ]
  return (
    ways.map((way) => entries.map(way)).find((names) => new Set(names).size === entries.length) ??
    entries.map((entry, index) => `${entry}-${index + 1}`)
  )
}
