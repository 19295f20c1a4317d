import { createLoader, type Diagnostic, type Resolution } from '@yref/core'
import { resolveTarget, type Format, type Target, type Workspace } from '@yref/project'
import { report } from '../output/terminal.js'
import { readInput, isStdin } from './input.js'

/** A FILE argument as the project takes it. Only stdin needs work here. */
export async function readFileArgument(
  workspace: Workspace,
  file: string,
): Promise<string | Target> {
  if (!isStdin(file)) return file
  const target = await workspace.forFile('-')
  return { ...target, input: await readInput(file, createLoader(target.options).limits.fileBytes) }
}

/** The one entry that a FILE argument names. */
export async function selectOneTarget(workspace: Workspace, file: string): Promise<Target> {
  return workspace.selectOne(await readFileArgument(workspace, file))
}

/** Resolves a target, and shows its warnings even if it fails: one may be the cause. */
export async function resolveAndWarn(target: Target, format?: Format): Promise<Resolution> {
  const warnings: Diagnostic[] = []
  try {
    return await resolveTarget(target, { format, onWarning: (warning) => warnings.push(warning) })
  } finally {
    await report(warnings)
  }
}
