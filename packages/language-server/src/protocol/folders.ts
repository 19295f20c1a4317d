import path from 'node:path'
import type { WorkspaceOptions } from '@yref/project'
import { FolderWatcher } from '@yref/project/internal'
import { LiveProject } from '../live/live-project.js'

/** Long enough for a save or a checkout to finish its steps. */
const SETTLE_MS = 50

/** The workspace folders, each a project of its own, and the open files that lie in none. */
export class Folders {
  readonly #options: WorkspaceOptions
  readonly #onChange: () => void
  readonly #projects = new Map<string, LiveProject>()
  /** The folders of stray files. They are not scanned, since one may be a home folder. */
  readonly #strays = new Set<string>()
  readonly #texts = new Map<string, string>()
  #changed: Set<string> | undefined
  #watcher: FolderWatcher | undefined

  constructor(options: WorkspaceOptions, onChange: () => void) {
    this.#options = options
    this.#onChange = onChange
  }

  get all(): LiveProject[] {
    return [...this.#projects.values()]
  }

  add(root: string): void {
    this.#strays.delete(root)
    void this.#open(root).scan().finally(this.#onChange)
  }

  remove(root: string): void {
    this.#projects.get(root)?.close()
    this.#projects.delete(root)
    this.#onChange()
  }

  /** The project of the innermost folder that holds a file. */
  of(file: string): LiveProject {
    for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
      const project = this.#projects.get(folder)
      if (project) return project
      if (folder === path.dirname(folder)) break
    }
    this.#strays.add(path.dirname(file))
    return this.#open(path.dirname(file))
  }

  /**
   * A file's project, once it is up to date. With `isWhole`, it has also looked at all of its
   * files.
   */
  async settled(file: string, isWhole = false): Promise<LiveProject> {
    const project = this.of(file)
    if (isWhole && !this.#strays.has(project.root)) await project.scan()
    await project.settle()
    return project
  }

  /**
   * Takes the text of an open file. Every project hears of it, since one may read from another's
   * folder.
   */
  setText(file: string, text: string | undefined): void {
    if (text === undefined) this.#texts.delete(file)
    else this.#texts.set(file, text)
    const { root } = this.of(file)
    for (const project of this.all) project.setText(file, text)
    const isLeft = ![...this.#texts.keys()].some((each) => this.of(each).root === root)
    if (this.#strays.has(root) && isLeft) this.remove(root)
    this.#onChange()
  }

  noteDisk(files: readonly string[]): void {
    if (!this.#changed) setTimeout(this.#lookAtDisk, SETTLE_MS).unref()
    this.#changed = new Set([...(this.#changed ?? []), ...files])
  }

  /** For a client that does not watch: follows the folders that the entries depend on now. */
  async watch(onError: (error: unknown) => void): Promise<void> {
    this.#watcher ??= new FolderWatcher(() => this.noteDisk([]), onError)
    const evaluations = this.all.flatMap(({ loads }) => loads.map(({ evaluation }) => evaluation))
    const all = evaluations.map(({ report }) => report.dependencies)
    await this.#watcher.follow({
      files: [...this.#texts.keys(), ...evaluations.flatMap(({ inputs }) => inputs)],
      globs: all.flatMap(({ globs }) => globs),
      missing: all.flatMap(({ missing }) => missing),
      links: all.flatMap(({ links }) => links),
      edges: [],
    })
  }

  readonly #lookAtDisk = (): void => {
    const files = [...(this.#changed ?? [])]
    this.#changed = undefined
    for (const project of this.all) project.noteDisk(files)
    this.#onChange()
  }

  #open(root: string): LiveProject {
    const project = new LiveProject(root, this.#options)
    this.#projects.get(root)?.close()
    this.#projects.set(root, project)
    for (const [file, text] of this.#texts) project.setText(file, text)
    return project
  }
}
