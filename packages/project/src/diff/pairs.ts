import path from 'node:path'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { probeRealKind } from '../system/real-path.js'
import { isYamlName } from '../disk/yaml-files.js'
import { throwFaults } from '../report/faults.js'
import type { Comparison } from './change.js'

/** Two targets to compare. One may be missing. */
export interface Pair extends Pick<Comparison, 'title' | 'target' | 'entry'> {
  readonly before?: Target
  readonly after?: Target
}

/** Pairs two files or targets, each of which must have one entry. */
export async function pairTwo(
  workspace: Workspace,
  a: string | Target,
  b: string | Target,
): Promise<Pair> {
  const [before, after] = [await workspace.selectOne(a), await workspace.selectOne(b)]
  return { before, after, title: `${nameSide(before)} → ${nameSide(after)}` }
}

/** What a name stands for on one side, which may be nothing. With no name, all its targets. */
export async function selectIfPresent(
  workspace: Workspace,
  name: string | undefined,
): Promise<Target[]> {
  if (name !== undefined && (await exists(workspace, name))) return workspace.select(name)
  const project = await workspace.findProject(workspace.cwd)
  if (name !== undefined)
    return name.startsWith(':') && project?.targets.has(name.slice(1)) ? workspace.select(name) : []
  const { targets, faults } = await workspace.makeTargets(project)
  throwFaults(faults)
  return targets
}

/** The workspace of an old side, where a project file that `config` names may not exist yet. */
export async function withItsOwnConfig(workspace: Workspace): Promise<Workspace> {
  const { config } = workspace.options
  const isMissing = config && isYamlName(config) && !(await exists(workspace, config))
  return isMissing ? workspace.with({ config: false }) : workspace
}

/** Pairs the targets of two sides by name, and those of a glob by entry too. */
export function pairByName(
  before: readonly Target[],
  after: readonly Target[],
  cwd: string,
): Pair[] {
  const globs = new Set([...before, ...after].flatMap((each) => (each.entryGlob ? each.name : [])))
  const pairs = new Map<string, Pair>()
  const add = (side: 'before' | 'after', target: Target): void => {
    const entry = globs.has(target.name)
      ? path.relative(cwd, target.entry).replaceAll(path.sep, '/')
      : undefined
    const key = JSON.stringify([target.name, entry])
    const title = entry === undefined ? nameSide(target) : `${nameSide(target)} ${entry}`
    pairs.set(key, { ...pairs.get(key), title, target: target.name, entry, [side]: target })
  }
  for (const target of after) add('after', target)
  for (const target of before) add('before', target)
  return joinMoved([...pairs.values()])
}

/** An entry of a glob that has moved is still the same result, if it goes to the same place. */
function joinMoved(pairs: readonly Pair[]): Pair[] {
  const halves = new Map<string, Pair[]>()
  for (const pair of pairs) {
    const side = pair.before ?? pair.after
    if (!side || (pair.before && pair.after)) continue
    const result = JSON.stringify([side.name, side.output ?? path.basename(side.entry)])
    halves.set(result, [...(halves.get(result) ?? []), pair])
  }
  const joined = new Map<Pair, Pair[]>()
  for (const [added, removed, third] of halves.values()) {
    if (!added?.after || !removed?.before || third) continue
    joined.set(added, [{ ...added, before: removed.before }])
    joined.set(removed, [])
  }
  return pairs.flatMap((pair) => joined.get(pair) ?? pair)
}

function nameSide({ name, entry }: Target): string {
  return name === undefined ? entry : `:${name}`
}

async function exists({ fs, cwd }: Workspace, file: string): Promise<boolean> {
  return (await probeRealKind(fs, path.resolve(cwd, file))) !== undefined
}
