import path from 'node:path'
import { OMIT, toNode, toYaml, YrefError, type Result } from '@yref/core'
import { PROJECT_FILE } from '../config/project-file.js'
import type { Workspace } from '../config/workspace.js'
import { probeKind, realPath } from '../disk/real-path.js'
import type { Settings } from '../options/settings.js'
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
  /** The paths of the files that no other uses and that got no target, since they use no dialect or are secret. */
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
    withSecrets: planned.flatMap(({ name, output }) => (output === undefined ? name : [])),
    leftOut: found.flatMap((each) => (isWorthBuilding(each) ? [] : each.target.entry)),
  }
}

/** Whether a file's result is anything but its own text. A `$ref` into the file itself changes nothing. */
function isWorthBuilding({ report: { entry, uses, dependencies } }: LoadedTarget): boolean {
  if (entry?.secret) return false
  return dependencies.files.length > 1 || uses.some((use) => isDialectUse(use) && !isFollowed(use))
}
