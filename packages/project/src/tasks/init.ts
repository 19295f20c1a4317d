import path from 'node:path'
import { OMIT, toNode, toYaml, YrefError, type Result } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import type { Workspace } from '../config/workspace.js'
import { probeKind, realPath } from '../system/real-path.js'
import { LIMITS } from '../options/limits.js'
import { mergeSettings, type Settings } from '../options/settings.js'
import { writeFiles } from '../output/write-files.js'
import { findEntries, type LoadedTarget } from './entries.js'
import type { Progress } from './evaluate.js'
import { holdsSecrets } from './exposed-secrets.js'
import { guessSettings } from './guess.js'
import { relativeName } from '../report/names.js'
import { isFollowed, isDialectUse } from '../report/uses.js'
import { planTargets } from './first-targets.js'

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
  /** The paths of the files that no other uses and that got no target, since they use no dialect, are only a layer, or are secret. */
  readonly leftOut: readonly string[]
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

  const files: string[] = []
  for await (const each of workspace.listFiles(folder, { withHidden: true, withJsonEntries: true }))
    files.push(each)
  const settings = await guessSettings(workspace, folder, { files, onProgress })
  const found = await findEntries(workspace, folder, { defaults: settings, files, onProgress })
  if (found.every(({ report }) => report.entry?.secret))
    throw new YrefError('file-not-found', 'there is no YAML file here to make a target of', {
      help: 'run it in the folder that holds your configuration',
    })

  const planned = await planTargets(
    workspace.fs,
    folder,
    found.filter(isWorthBuilding).map((each) => ({
      file: relativeName(each.target.entry, folder),
      hasRefs: each.report.uses.some(isFollowed),
      isPrivate: holdsSecrets(each),
    })),
  )
  const targets = new Map(
    planned.map(({ name, entry, output, hasRefs }): [string, Result] => [
      name,
      { entry, output: output ?? OMIT, refs: hasRefs ? 'bundle' : OMIT },
    ]),
  )
  const top = spellSettings(
    mergeSettings(settings, workspace.options.settings ?? {}),
    folder,
    workspace.cwd,
  )
  writeFiles([
    { path: file, content: OPENING + toYaml(toNode(new Map([...top, ['targets', targets]]))) },
  ])
  return {
    file,
    targets: [...targets.keys()],
    withSecrets: planned.flatMap(({ name, output }) => (output === undefined ? name : [])),
    leftOut: found.flatMap((each) => (isWorthBuilding(each) ? [] : each.target.entry)),
  }
}

/** The settings that the entries were found with, as keys of a project file, so that a build gets the same. */
function spellSettings(settings: Settings, folder: string, cwd: string): [string, Result][] {
  const {
    preset,
    refs,
    lenient,
    unknownTags,
    keepTags,
    root,
    allow,
    mounts,
    vars,
    env,
    plugins,
    limits,
  } = settings
  const name = (file: string): string => relativeName(path.resolve(cwd, file), folder)
  const keys = {
    ...{ preset, refs, lenient, unknownTags, keepTags, vars, env, plugins },
    root: root && name(root),
    allow: allow?.map(name),
    mounts: Object.fromEntries(
      Object.entries(mounts ?? {}).map(([prefix, file]) => [prefix, name(file)]),
    ),
    ...Object.fromEntries(LIMITS.map(({ key, limit }) => [key, limits?.[limit]])),
    keepLayout: true,
  }
  return Object.entries<Result | undefined>(keys).flatMap(([key, value]): [string, Result][] => {
    const isEmpty = typeof value === 'object' && value !== null && Object.keys(value).length === 0
    return value === undefined || isEmpty ? [] : [[key, value]]
  })
}

/** Whether a file's result is anything but its own text. A reference into the file itself changes nothing. */
function isWorthBuilding({ report: { entry, uses, dependencies, errors } }: LoadedTarget): boolean {
  // A file whose markers find no merge is a layer, which only makes sense over another.
  if (entry?.secret || errors.some(({ code }) => code === 'stray-marker')) return false
  return dependencies.files.length > 1 || uses.some((use) => isDialectUse(use) && !isFollowed(use))
}
