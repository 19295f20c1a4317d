import path from 'node:path'
import { toNode, toYaml, YrefError, type Result } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import type { Workspace } from '../config/workspace.js'
import { probeKind, realPath } from '../disk/real-path.js'
import type { Settings } from '../options/settings.js'
import { writeFiles } from '../output/write-files.js'
import { findEntries } from './entries.js'
import type { Progress } from './evaluate.js'
import { holdsSecrets } from './exposed-secrets.js'
import { guessSettings } from './guess.js'

const OPENING = '# "yref build" writes every output, and "yref check" reports every fault.\n'

/** How to write a first project file. */
export interface InitOptions {
  /** Hears how many files have been looked at. */
  onProgress?: Progress
}

/** What `init` wrote. */
export interface InitResult {
  /** The project file's path. */
  readonly file: string
  /** The names of its targets. */
  readonly targets: readonly string[]
  /** Those that got no output, since their result holds a secret. */
  readonly withSecrets: readonly string[]
}

/** Writes a project file for the entries that are found under the workspace's folder. */
export async function init(
  given: Workspace,
  { onProgress }: InitOptions = {},
): Promise<InitResult> {
  const workspace = given.with({ config: false, warnOfRefs: true })
  const folder = await realPath(workspace.fs, workspace.cwd)
  const file = path.join(folder, PROJECT_FILE)
  if (await probeKind(workspace.fs, file))
    throw new YrefError('file-exists', `there is a ${PROJECT_FILE} already`, {
      help: 'edit it, or remove it to start again',
    })

  const settings = await guessSettings(workspace, folder, onProgress)
  const found = await findEntries(workspace, folder, { defaults: settings, onProgress })
  // A file that uses no other has nothing to build, unless all are like that.
  const split = found.filter(({ report }) => report.dependencies.files.length > 1)
  const chosen = (split.length > 0 ? split : found).filter(({ report }) => !report.entry?.secret)
  const entries = chosen.map(({ target }) =>
    path.relative(folder, target.entry).replaceAll(path.sep, '/'),
  )
  if (entries.length === 0)
    throw new YrefError('file-not-found', 'there is no YAML file here to make a target of', {
      help: 'run it in the folder that holds your configuration',
    })

  const names = chooseNames(entries)
  // An output is likely to be committed.
  const isPrivate = chosen.map(holdsSecrets)
  const targets = new Map(
    entries.map((entry, index): [string, Result] => [
      names[index] ?? entry,
      isPrivate[index] ? { entry } : { entry, output: `dist/${names[index]}.yaml` },
    ]),
  )
  const { preset, lenient, unknownTags, keepTags }: Settings = {
    ...settings,
    ...Object.fromEntries(
      Object.entries(workspace.options.settings ?? {}).filter(([, value]) => value !== undefined),
    ),
  }
  const top = Object.entries({ preset, lenient, unknownTags, keepTags, keepLayout: true }).flatMap(
    ([key, value]): [string, Result][] => (value === undefined ? [] : [[key, value]]),
  )
  writeFiles([
    { path: file, content: OPENING + toYaml(toNode(new Map([...top, ['targets', targets]]))) },
  ])
  return {
    file,
    targets: [...targets.keys()],
    withSecrets: names.filter((_, index) => isPrivate[index]),
  }
}

/** The file's name if that tells the entries apart, or else its folder's, or else its whole path. */
function chooseNames(entries: readonly string[]): string[] {
  const ways = [
    (entry: string) => path.posix.parse(entry).name,
    (entry: string) =>
      path.posix.basename(path.posix.dirname(entry)).replace(/^\.$/, path.posix.parse(entry).name),
    (entry: string) => entry.replace(/\.[^.]+$/, ''),
  ]
  return (
    ways.map((way) => entries.map(way)).find((names) => new Set(names).size === entries.length) ?? [
      ...entries,
    ]
  )
}
