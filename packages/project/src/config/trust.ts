import path from 'node:path'
import { YrefError, type FileSystem, type Node } from '@yref/core'
import { isInGitFolder, listHookPaths } from '../disk/git-folders.js'
import { findRepository, isInside, realPath } from '../system/real-path.js'
import { OVERLAY_MODULE } from '../options/overlay-tags.js'
import { relativeName } from '../report/names.js'
import type { ProjectFile, Section } from './project-file.js'

const TRUST_IT = 'if you trust it, add --trust'

/** By repository, so that git is asked once for all of a project's outputs. */
const hookPaths = new WeakMap<ProjectFile, Map<string, Promise<string[]>>>()

/** The error for what a project file may do only if it is trusted. */
export function untrusted(what: string, at?: Node): YrefError {
  return new YrefError('untrusted', `a project file that was only found cannot ${what}`, {
    at,
    help: TRUST_IT,
  })
}

/** Keeps a project file that was only found within its own folder, and away from code and the environment. */
export class Confinement {
  readonly #fs: FileSystem
  readonly #project: ProjectFile

  constructor(fs: FileSystem, project: ProjectFile) {
    this.#fs = fs
    this.#project = project
  }

  /** Refuses the settings of a section that lead out. Its entry and its output are judged once they are known. */
  async section({ settings, nodes }: Section): Promise<void> {
    if (this.#project.isTrusted) return
    const { plugins = [], env = [], allow = [], mounts = {}, root, schema } = settings
    if (plugins.some((name) => name !== OVERLAY_MODULE))
      throw untrusted('run a module', nodes.get('plugins'))
    if (env.length > 0) throw untrusted('read the environment', nodes.get('env'))
    for (const [key, files] of Object.entries({
      allow,
      mounts: Object.values(mounts),
      root,
      schema,
    }))
      for (const file of [files ?? []].flat()) await this.reading(file, nodes.get(key))
  }

  /**
   * Refuses an entry outside the project. Its folder counts as well as the file, since the paths in
   * a linked file may start from either.
   */
  async entry(file: string, at: Node | undefined): Promise<void> {
    await this.reading(path.dirname(file), at)
    await this.reading(file, at)
  }

  async reading(file: string, at: Node | undefined): Promise<void> {
    if (this.#project.isTrusted) return
    const { folder } = this.#project
    const real = await realPath(this.#fs, file)
    if (!isInside(folder, real)) throw untrusted('read outside its folder', at)
    // That would make git's config readable, where CI keeps its token.
    if (await isInGitFolder(this.#fs, folder, real)) throw untrusted('read from .git', at)
  }

  async writing(file: string, at: Node | undefined): Promise<void> {
    if (this.#project.isTrusted) return
    const { folder } = this.#project
    const real = await realPath(this.#fs, file)
    if (!isInside(folder, real)) throw untrusted('write outside its folder', at)
    // git runs what is written in these.
    if (path.relative(folder, real).toLowerCase().split(path.sep).includes('.git'))
      throw untrusted('write into .git', at)
    const hooks = await this.#listHooks(path.dirname(real))
    const isHook = hooks.some((hook) => isInside(hook.toLowerCase(), real.toLowerCase()))
    if (isHook || (await isInGitFolder(this.#fs, folder, real)))
      throw new YrefError(
        'cannot-write',
        `a project file that was only found cannot write "${relativeName(real)}": git runs what is there`,
        { at, help: TRUST_IT },
      )
  }

  async #listHooks(folder: string): Promise<readonly string[]> {
    const repository = await findRepository(this.#fs, folder)
    if (repository === undefined) return []
    const known = hookPaths.get(this.#project) ?? new Map<string, Promise<string[]>>()
    const paths = known.get(repository) ?? listHookPaths(this.#fs, repository)
    hookPaths.set(this.#project, known.set(repository, paths))
    return paths
  }
}
