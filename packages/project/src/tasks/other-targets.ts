import path from 'node:path'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { evaluate, inTurn, type Progress, type Evaluation } from './evaluate.js'

/** Loads the targets of some projects that are not among the chosen ones, to learn what they read and write. */
export async function evaluateOtherTargets(
  workspace: Workspace,
  chosen: readonly Target[],
  onProgress?: Progress,
): Promise<Evaluation[]> {
  const keyOf = ({ projectFile, name, entry }: Target): string =>
    `${projectFile}\0${name}\0${entry}`
  const taken = new Set(chosen.map(keyOf))
  const others: Target[] = []
  // A flag such as `-o` is meant for the chosen targets alone.
  const { output, schema, ...settings } = workspace.options.settings ?? {}
  const plain = (output ?? schema) === undefined ? workspace : workspace.with({ settings })
  for (const file of new Set(chosen.flatMap(({ projectFile }) => projectFile ?? []))) {
    const { targets } = await plain.makeTargets(await plain.findProject(path.dirname(file)))
    others.push(...targets.filter((target) => !taken.has(keyOf(target))))
  }
  return inTurn(others, evaluate, onProgress)
}
