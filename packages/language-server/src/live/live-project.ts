import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import {
  distinctDiagnostics,
  nodeFs,
  type Diagnostic,
  type FileSystem,
  type Report,
} from '@yref/core'
import {
  planMove,
  PROJECT_FILE,
  Workspace,
  type Target,
  type WorkspaceOptions,
} from '@yref/project'
import { describeTarget, evaluate, isInside, Snapshot } from '@yref/project/internal'
import { withBuffers } from './buffers.js'
import { Candidates } from './candidates.js'
import { Entries } from './entries.js'
import type { EntryLoad } from './entry-load.js'
import { Guesser, isSure, isSureInFragment } from './found-entries.js'
import { knownTargets, type KnownTargets } from './known-targets.js'

/** After more changes than this, as from a checkout, one scan is less work. */
const MOST_SINGLE_LOOKS = 50

const MOST_CUTS = 8
const PATIENCE_MS = 2000

/** As much of a project as a question needs that only reads. */
export type ProjectView = Pick<LiveProject, 'root' | 'loads' | 'nameEntry'>

/** A folder as an editor has it: its entries, kept up to date with unsaved text and with the disk. Paths are real. */
export class LiveProject {
  readonly root: string
  readonly workspace: Workspace
  readonly #buffers = new Map<string, string>()
  readonly #snapshot = new Snapshot()
  readonly #candidates: Candidates
  readonly #entries = new Entries()
  #guesser: Guesser
  #known: KnownTargets = { targets: [], faults: [] }
  #isSetUp = false
  /** Steps that must come before the next update, such as looking at an edited file. */
  #chores: (() => Promise<unknown>)[] = []
  /** Aborted by every change, so that the work under way stops. It is absent while all is up to date. */
  #work: AbortController | undefined = new AbortController()
  #queue: Promise<unknown> = Promise.resolve()
  #scan: Promise<void> | undefined
  #isScanning = false

  constructor(root: string, options: Pick<WorkspaceOptions, 'trust' | 'config' | 'settings'> = {}) {
    const disk: FileSystem = nodeFs()
    this.root = root
    this.workspace = new Workspace({
      warnOfRefs: true,
      ...options,
      secretStandIns: true,
      fs: withBuffers(this.#snapshot.observe(disk, root), this.#buffers),
    })
    // What the scan reads is no dependency, and is not worth noting.
    this.#candidates = new Candidates(withBuffers(disk, this.#buffers), root)
    this.#guesser = new Guesser(this.workspace, root)
  }

  /** The latest load of each entry. Call `settle` first. */
  get loads(): EntryLoad[] {
    return [...this.#entries.loads.values()]
  }

  /** The faults of the project files and of every entry, each once, and each with a place. */
  get diagnostics(): Diagnostic[] {
    const listSureFaults = ({ target, diagnostics, evaluation }: EntryLoad): Diagnostic[] =>
      diagnostics
        .filter(
          (each) =>
            target.name !== undefined ||
            (isSure(each) && (!this.#isScanning || isSureInFragment(each, evaluation.report))),
        )
        .map((each) =>
          each.location
            ? each
            : {
                ...each,
                // An Error's own is not enumerable.
                message: each.message,
                location: { path: target.projectFile ?? target.entry, line: 1, column: 1 },
              },
        )
    return distinctDiagnostics([...this.#known.faults, ...this.loads.flatMap(listSureFaults)])
  }

  /** Looks for entries in the whole folder, once. Other work goes on meanwhile. */
  scan(): Promise<void> {
    this.#isScanning ||= !this.#scan
    return (this.#scan ??= this.#candidates.scan().finally(() => {
      this.#isScanning = false
      this.#isSetUp &&= this.#candidates.projectFiles.size === 0
      this.#restartWork()
    }))
  }

  /** Takes the text of an open file, or with `undefined` goes back to the one on the disk. */
  setText(file: string, text: string | undefined): void {
    const isOpening = text !== undefined && !this.#buffers.has(file)
    if (text === undefined) this.#buffers.delete(file)
    else this.#buffers.set(file, text)
    this.workspace.invalidate(file)
    const isProjectFile = path.basename(file) === PROJECT_FILE
    this.#entries.markStale((load) => isProjectFile || load.dependsOn(file))
    this.#isSetUp &&= !isOpening && !isProjectFile
    if (isOpening) this.#chores.push(() => this.#candidates.lookAbove(file))
    this.#chores.push(() => this.#candidates.look(file))
    this.#restartWork()
  }

  /** An entry's name for a person: its target's, its file's, or for one of a glob's both. */
  nameEntry({ target }: EntryLoad): string {
    return describeTarget(target, this.root)
  }

  /** The unsaved text of a file, if it is open. */
  getUnsavedText(file: string): string | undefined {
    return this.#buffers.get(file)
  }

  /** Hears that the disk may have changed, at these paths if that is known. */
  noteDisk(paths: readonly string[] = []): void {
    const changed = this.#snapshot.takeChanges()
    for (const file of changed ?? []) this.workspace.invalidate(file)
    const news = [...new Set([...paths, ...(changed ?? [])])].filter((file) =>
      isInside(this.root, file),
    )
    if (!changed && news.length === 0) return
    // The snapshot has forgotten all but the files that were read, so every load must note its part again.
    if (changed || news.some((file) => path.basename(file) === PROJECT_FILE)) {
      this.workspace.invalidate(path.join(this.root, PROJECT_FILE))
      this.#isSetUp = false
      this.#entries.markStale(() => true)
    }
    const scopes =
      news.length > MOST_SINGLE_LOOKS
        ? [this.root]
        : news.map((file) => (path.basename(file) === '.gitignore' ? path.dirname(file) : file))
    if (this.#scan)
      for (const scope of scopes) this.#chores.push(() => this.#candidates.scan(scope))
    this.#restartWork()
  }

  /** Waits until the loads are those of the latest text. */
  settle(): Promise<void> {
    return this.#inTurn(async () => {
      for (let work = this.#work; work; work = this.#work) {
        for (const chore of this.#chores.splice(0)) await chore()
        if (!this.#isSetUp) await this.#setUp()
        const isDone = await this.#entries.update(
          this.#known.targets,
          this.#candidates.files,
          this.#guesser,
          work.signal,
        )
        if (isDone && this.#work === work) this.#work = undefined
      }
    })
  }

  /** The target through which a file is best seen: one that uses it, or else the file itself. */
  async chooseTarget(file: string): Promise<Target> {
    return (
      this.loads.find(({ reach }) => reach.has(file))?.target ??
      (await this.#guesser.guess(file)).target
    )
  }

  /** Loads a target as if some files had other texts, and leaves all as it was. It gives up after `patience` ms. */
  tryOut(
    target: Target,
    texts: ReadonlyMap<string, string>,
    patience: number,
  ): Promise<Report | undefined> {
    return this.#inTurn(async () => {
      const own = new Map(this.#buffers)
      const put = (file: string, text: string | undefined): void => {
        if (text === undefined) this.#buffers.delete(file)
        else this.#buffers.set(file, text)
        this.workspace.invalidate(file)
      }
      for (const [file, text] of texts) put(file, text)
      try {
        const loading = evaluate({ ...target, schema: undefined }).then(({ report }) => report)
        return await Promise.race([loading, delay(patience, undefined, { ref: false })])
      } finally {
        for (const [file, text] of texts)
          if (this.#buffers.get(file) === text) put(file, own.get(file))
      }
    })
  }

  /** The project as a question about a file sees it. If the file does not parse, it ends above its fault. */
  async view(file: string): Promise<ProjectView> {
    const findFault = ({ errors }: Pick<Report, 'errors'>): number | undefined =>
      errors.find(({ code, location }) => code === 'syntax' && location?.path === file)?.location
        ?.line
    const loads = this.loads
    const lines = this.#buffers.get(file)?.split(/\r\n?|\n/) ?? []
    for (const [index, load] of loads.entries()) {
      let [fault, kept] = [findFault(load.evaluation.report), lines.length + 1]
      // What is left may end inside a bracket, which is then the next fault.
      for (let tries = 0; fault !== undefined && kept > 1 && tries < MOST_CUTS; tries++) {
        kept = Math.min(fault, kept) - 1
        const text = `${lines.slice(0, kept).join('\n')}\n`
        const report = await this.tryOut(load.target, new Map([[file, text]]), PATIENCE_MS)
        fault = report && findFault(report)
        if (report) loads[index] = load.withReport(report)
      }
    }
    return { root: this.root, loads, nameEntry: (load) => this.nameEntry(load) }
  }

  /** The edits that some moves need, in the entries that are known. */
  async planMove(moves: Parameters<typeof planMove>[1]): ReturnType<typeof planMove> {
    const targets = this.loads.map(({ target }) => target)
    if (targets.length === 0) return { edits: [], warnings: [] }
    // The process's own working directory may be another workspace folder.
    return planMove(this.workspace.with({ cwd: this.root }), moves, { targets, mayReorder: true })
  }

  close(): void {
    this.#candidates.isClosed = true
  }

  async #setUp(): Promise<void> {
    this.#isSetUp = true
    const folders = [
      this.root,
      ...[...this.#buffers.keys(), ...this.#candidates.projectFiles].map((file) =>
        path.dirname(file),
      ),
    ]
    this.#known = await knownTargets(this.workspace, new Set(folders), this.#known.targets)
    this.#guesser = new Guesser(this.workspace, this.root)
  }

  #restartWork(): void {
    this.#work?.abort()
    this.#work = new AbortController()
  }

  #inTurn<T>(job: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(job)
    this.#queue = result.catch(() => undefined)
    return result
  }
}
