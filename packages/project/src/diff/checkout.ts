import path from 'node:path'
import type { Workspace } from '../config/workspace.js'
import { askGit, tryGit, type Checkout } from '../disk/git.js'
import { findRepository, isInside, realPath } from '../system/real-path.js'
import { isYamlName } from '../disk/yaml-files.js'
import { relativeName } from '../report/names.js'

/** The work tree that a revision is of: that of the working directory, unless the project file lies in another. */
export async function findCheckout(workspace: Workspace): Promise<Checkout> {
  const {
    fs,
    cwd,
    options: { config },
  } = workspace
  const start = await realPath(fs, cwd)
  const project =
    config && isYamlName(config)
      ? await realPath(fs, path.dirname(path.resolve(cwd, config)))
      : start
  const [own, other] = [await findRepository(fs, start), await findRepository(fs, project)]
  // A revision of the working directory's repository covers its submodules too.
  const isElsewhere =
    other !== undefined &&
    other !== own &&
    !(own && isInside(own, other) && (await isSubmodule(other)))
  // In a hook, git names its folder but no work tree, and then takes any working directory for the top.
  const isNamed = !own || path.isAbsolute(process.env.GIT_WORK_TREE ?? '')
  const checkout = isElsewhere
    ? { folder: other, ignoresEnvironment: true }
    : { folder: start, ignoresEnvironment: !isNamed }
  const top = await askGit(checkout, ['rev-parse', '--show-toplevel'])
  return { ...checkout, folder: await realPath(fs, path.resolve(top.slice(0, -1))) }
}

async function isSubmodule(folder: string): Promise<boolean> {
  return (
    (await askGit({ folder, ignoresEnvironment: true }, [
      'rev-parse',
      '--show-superproject-working-tree',
    ])) !== ''
  )
}

/** Where git keeps the repository of a submodule that a tree had at a path, even if it has moved since. */
export async function findOldSubmodule(
  parent: Checkout,
  tree: string,
  folder: string,
): Promise<Checkout | undefined> {
  const wanted = relativeName(folder, parent.folder)
  const listing = await tryGit(parent, ['config', '-z', '--blob', `${tree}:.gitmodules`, '--list'])
  const names = (listing?.text ?? '')
    .split('\0')
    .map((row) => /^submodule\.(.+)\.path\n(.*)$/s.exec(row))
  const name = names.find((match) => match?.[2] === wanted)?.[1]
  // The name is the repository's own text, and must not lead out of git's folder.
  if (name === undefined || name.split(/[/\\]/).includes('..')) return undefined
  const found = await askGit(parent, ['rev-parse', '--git-path', `modules/${name}`])
  return {
    folder,
    ignoresEnvironment: true,
    gitFolder: path.resolve(parent.folder, found.slice(0, -1)),
  }
}
