import path from 'node:path'
import { nearest, nodeFs, YrefError, type FileSystem, type LoaderOptions } from '@yref/core'
import { foldersUpFrom, isInside, probeKind, probeRealKind, realPath } from '../system/real-path.js'
import { isYamlName, listYamlFiles, type ListOptions } from '../disk/yaml-files.js'
import type { Settings } from '../options/settings.js'
import { unpackFaults, throwFaults } from '../report/faults.js'
import { PROJECT_FILE, readProjectFile, type ProjectFile } from './project-file.js'
import { TargetMaker } from './target-maker.js'
import type { Target } from './target.js'
import { untrusted } from './trust.js'

/** Where to find a project, and what to lay over it. */
export interface WorkspaceOptions {
  /** A project file, which is then trusted, or a config module. With `false`, none is looked for. */
  config?: string | false
  /** Let a project file that is found run modules, read the environment and reach outside its folder. */
  trust?: boolean
  /** Settings that win over the project file's, as flags do. */
  settings?: Settings
  /** The folder that relative paths start from. The default is the working directory. */
  cwd?: string
  /** Where files come from. The default is the disk. */
  fs?: FileSystem
  /** Loader options that lie beneath all settings, as a config module's do. */
  base?: LoaderOptions
  /** Where there is no secrets file, warn once and give each secret a stand-in. It is for work that needs no secret's value. */
  secretStandIns?: boolean
  /** Follow the `$ref`s of an API description even if no setting says so, and warn of those that are broken. */
  warnOfRefs?: boolean
}

/** Turns the names of files and targets into targets, by the project files that apply to them. */
export class Workspace {
  /** What it was made with. */
  readonly options: WorkspaceOptions
  /** Where its files come from. */
  readonly fs: FileSystem
  /** The absolute folder that relative paths start from. */
  readonly cwd: string
  readonly #maker: TargetMaker
  readonly #projects = new Map<string, Promise<ProjectFile | undefined>>()

  /** Nothing is read until it is asked for, and then only once. */
  constructor(options: WorkspaceOptions = {}) {
    const { config, settings = {}, fs = nodeFs(), base, secretStandIns = false } = options
    const cwd = path.resolve(fs.cwd(), options.cwd ?? '.')
    this.options = options
    this.cwd = cwd
    this.fs = options.cwd === undefined ? fs : { ...fs, cwd: () => cwd }
    const configModule = config && !isYamlName(config) ? config : undefined
    this.#maker = new TargetMaker({
      fs: this.fs,
      flags: settings,
      configModule,
      base,
      secretStandIns,
      warnOfRefs: options.warnOfRefs ?? false,
    })
  }

  /** The targets that a name stands for: `:prod` for those of a project file, or else a file. */
  async select(name: string): Promise<Target[]> {
    if (!(await this.#isTargetName(name))) return [await this.forFile(name)]
    const project = await this.findProject(this.cwd)
    const section = project?.targets.get(name.slice(1))
    if (project && section) return this.#maker.makeNamed(project, name.slice(1), section)

    const names = [...(project?.targets.keys() ?? [])].map((each) => `:${each}`)
    const near = nearest(name, names)
    const help = near
      ? `did you mean ${near}?`
      : names.length > 0
        ? `the targets are: ${names.join(', ')}`
        : `add it to ${PROJECT_FILE}; "yref init" writes one`
    // With no project file, it is a file that is missing, as it always was.
    throw new YrefError(
      project ? 'unknown-target' : 'file-not-found',
      `there is no target or file "${name}"`,
      { help },
    )
  }

  /** The one target that a name stands for. It is an error if that is a glob of several entries. */
  async selectOne(name: string | Target): Promise<Target> {
    if (typeof name !== 'string') return name
    const [target, ...others] = await this.select(name)
    if (target && others.length === 0) return target
    const message = `${name} has ${others.length + 1} entries, but this command takes one`
    throw new YrefError('bad-option', message, { help: 'name one of its files' })
  }

  /** All the targets of the project that the working directory lies in. */
  async targets(): Promise<Target[]> {
    const { targets, faults } = await this.makeTargets(await this.findProject(this.cwd))
    throwFaults(faults)
    return targets
  }

  /** Forgets a file that has changed, all in a folder, or with no path everything. */
  invalidate(file?: string): void {
    this.#maker.invalidate(file)
    this.#projects.clear()
  }

  /** @internal The project's YAML files beneath a real folder. */
  listFiles(folder: string, options: ListOptions = {}): AsyncGenerator<string> {
    return listYamlFiles(folder, { ...options, fs: this.options.fs })
  }

  /** Another workspace, with some options changed. It shares this one's parsed files if it can. */
  with(changes: WorkspaceOptions): Workspace {
    const other = new Workspace({ ...this.options, ...changes })
    if (!changes.fs) other.#maker.shareCache(this.#maker)
    return other
  }

  /**
   * Whether a name such as `:prod` means a target. One that is a file means that file, whatever it
   * starts with.
   */
  async #isTargetName(name: string): Promise<boolean> {
    return name.startsWith(':') && !(await probeRealKind(this.fs, path.resolve(this.cwd, name)))
  }

  /** A file as an entry, under the top of the project file above it. `defaults` are the weakest settings. */
  async forFile(file: string, defaults?: Settings): Promise<Target> {
    const project = await this.findProject(path.dirname(path.resolve(this.cwd, file)))
    return this.#maker.make(file, project, undefined, defaults)
  }

  /** @internal The targets that can be made, and the faults of the others. */
  async makeTargets(
    project: ProjectFile | undefined,
  ): Promise<{ targets: Target[]; faults: YrefError[] }> {
    const targets: Target[] = []
    const faults: YrefError[] = []
    for (const [name, section] of project?.targets ?? []) {
      try {
        if (project) targets.push(...(await this.#maker.makeNamed(project, name, section)))
      } catch (error) {
        faults.push(...unpackFaults(error))
      }
    }
    return { targets, faults }
  }

  /** @internal The project file that holds for an absolute folder. */
  findProject(folder: string): Promise<ProjectFile | undefined> {
    const { config } = this.options
    if (config === undefined) return this.#once(folder, () => this.#find(folder))
    if (config === false || !isYamlName(config)) return Promise.resolve(undefined)
    return this.#once('', () => this.#read(path.resolve(this.cwd, config), true))
  }

  async #find(start: string): Promise<ProjectFile | undefined> {
    for await (const folder of foldersUpFrom(this.fs, start)) {
      const file = path.join(folder, PROJECT_FILE)
      if (await probeKind(this.fs, file))
        return this.#once(`${file}\0`, () => this.#read(file, this.options.trust === true))
    }
    return undefined
  }

  async #read(written: string, isTrusted: boolean): Promise<ProjectFile> {
    const folder = await realPath(this.fs, path.dirname(written))
    const file = path.join(folder, path.basename(written))
    if (!isTrusted && !isInside(folder, await realPath(this.fs, file)))
      throw untrusted('be a link that leads out of its folder')
    return readProjectFile(this.fs, file, isTrusted)
  }

  #once(
    key: string,
    read: () => Promise<ProjectFile | undefined>,
  ): Promise<ProjectFile | undefined> {
    const project = this.#projects.get(key) ?? read()
    this.#projects.set(key, project)
    return project
  }
}
