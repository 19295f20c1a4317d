// The places from which git takes its settings and runs programs.
import path from 'node:path'
import type { FileSystem } from '@yref/core'
import { tryGit } from './git.js'
import { isInside, probeKind, realPath } from '../system/real-path.js'

/** Whether a real path is, or lies in, a folder beneath `top` in which git keeps a repository, whatever its name. */
export async function isInGitFolder(fs: FileSystem, top: string, file: string): Promise<boolean> {
  for (let folder = file; folder !== top && isInside(top, folder); folder = path.dirname(folder)) {
    const has = async (name: string): Promise<boolean> =>
      (await probeKind(fs, path.join(folder, name))) !== undefined
    if (path.basename(folder).toLowerCase() === '.git') return true
    if ((await has('HEAD')) && ((await has('objects')) || (await has('commondir')))) return true
  }
  return false
}

/** The real paths that git runs as hooks in a work tree: their folder, and what the links in it lead to. */
export async function listHookPaths(fs: FileSystem, repository: string): Promise<string[]> {
  const checkout = { folder: repository, ignoresEnvironment: true }
  const answer = await tryGit(checkout, ['rev-parse', '--git-path', 'hooks'])
  const name = answer?.text.slice(0, -1) || '.git/hooks'
  const folder = await realPath(fs, path.resolve(repository, name))
  const entries = (await probeKind(fs, folder)) === 'folder' ? await fs.list(folder) : []
  const links = entries
    .filter(({ kind }) => kind === 'link')
    .map(({ name }) => realPath(fs, path.join(folder, name)))
  // Husky's hooks, in `.husky/_`, run the scripts in the folder above.
  return [
    path.basename(folder) === '_' ? path.dirname(folder) : folder,
    ...(await Promise.all(links)),
  ]
}
