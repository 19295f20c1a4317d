import { createLoader, YrefError, type Diagnostic, type Resolution } from '@yref/core'
import { resolveTarget, type Target, type Workspace } from '@yref/project/internal'
import { report } from '../output/terminal.js'
import { inputFor, isStdin } from './input.js'

/** A FILE argument as the project takes it. Only stdin needs work here. */
export async function subjectOf(workspace: Workspace, file: string): Promise<string | Target> {
  if (!isStdin(file)) return file
  const target = await workspace.forFile('-')
  return { ...target, input: await inputFor(file, createLoader(target.options).limits.fileBytes) }
}

/** The one entry that a FILE argument names. */
export async function oneTarget(workspace: Workspace, file: string): Promise<Target> {
  const subject = await subjectOf(workspace, file)
  const [target, ...others] =
    typeof subject === 'string' ? await workspace.select(subject) : [subject]
  if (target && others.length === 0) return target
  throw new YrefError(
    'bad-option',
    `${file} has ${others.length + 1} entries, but this command takes one`,
    {
      help: 'name one of its files',
    },
  )
}

/** Resolves a target, and shows its warnings even if it fails: one may be the cause. */
export async function resolveAloud(
  target: Target,
  matters: (warning: Diagnostic) => boolean = () => true,
): Promise<Resolution> {
  const warnings: Diagnostic[] = []
  try {
    return await resolveTarget(target, (warning) => warnings.push(warning))
  } finally {
    await report(warnings.filter(matters))
  }
}
