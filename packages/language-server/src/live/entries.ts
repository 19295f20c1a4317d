import path from 'node:path'
import type { Target } from '@yref/project'
import { EntryLoad } from './entry-load.js'
import { usesDialect, type Guesser } from './found-entries.js'
import { pacer } from './pace.js'

/** Which files are entries, with the latest load of each. Only what is stale is loaded again. */
export class Entries {
  /** By a target's project file, name and entry, or else by a found file's path. */
  readonly loads = new Map<string, EntryLoad>()

  markStale(isAffected: (load: EntryLoad) => boolean): void {
    for (const load of this.loads.values()) load.isStale ||= isAffected(load)
  }

  /**
   * Brings the loads up to date. It gives up, and returns false, as soon as `superseded` settles:
   * what it has loaded by then is kept.
   */
  async update(
    targets: readonly Target[],
    candidates: ReadonlyMap<string, ReadonlySet<string>>,
    guesser: Guesser,
    superseded: AbortSignal,
  ): Promise<boolean> {
    const pause = pacer()
    const abandoned = new Promise<undefined>((settle) =>
      superseded.addEventListener('abort', () => settle(undefined)),
    )
    const current = new Set<string>()
    const used = new Set(targets.flatMap(({ output }) => output ?? []))
    const load = async (key: string, target: Target): Promise<void> => {
      let known = this.loads.get(key)
      if (!known || known.isStale) {
        await pause()
        // A user's tag may wait for long, or for ever.
        known = superseded.aborted
          ? undefined
          : await Promise.race([EntryLoad.of(target, known), abandoned])
        if (!known || superseded.aborted) return
        this.loads.set(key, known)
      }
      current.add(key)
      // A file that came earlier may turn out to be a part of this entry.
      for (const file of known.reach) {
        if (file === key) continue
        used.add(file)
        current.delete(file)
      }
    }

    for (const target of targets)
      await load([target.projectFile, target.name, target.entry].join('\0'), target)
    // Those that were entries a moment ago come first, so that their fragments need no load of their own.
    const rank = (file: string): number => (this.loads.has(file) ? 0 : file.split(path.sep).length)
    const found = [...this.loads].flatMap(([key, { target }]) => (key === target.entry ? key : []))
    for (const file of [...new Set([...found, ...candidates.keys()])].sort(
      (a, b) => rank(a) - rank(b),
    )) {
      if (used.has(file) || superseded.aborted) continue
      const guess = await guesser.guess(file)
      const isEntry = usesDialect(candidates.get(file) ?? new Set(), guess)
      if (isEntry || this.loads.has(file)) await load(file, guess.target)
      // An open quote may hide an entry's tags for a moment.
      if (!isEntry && !this.loads.get(file)?.isCutShort) current.delete(file)
    }
    if (superseded.aborted) return false
    for (const key of this.loads.keys()) if (!current.has(key)) this.loads.delete(key)
    return true
  }
}
