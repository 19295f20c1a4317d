import type { Dependencies, GlobDependency } from '../source/dependencies.js'

/** Collects the dependencies of one load. The engine feeds it, so no tag can forget to. */
export class DependencyLog {
  readonly files = new Set<string>()
  readonly missing = new Set<string>()
  readonly links = new Set<string>()
  readonly globs = new Map<string, GlobDependency>()
  readonly #edges = new Map<string, Set<string>>()

  addEdge(from: string, to: string): void {
    const targets = this.#edges.get(from)
    if (targets) targets.add(to)
    else this.#edges.set(from, new Set([to]))
  }

  snapshot(): Dependencies {
    return {
      files: [...this.files],
      globs: [...this.globs.values()],
      missing: [...this.missing],
      links: [...this.links],
      edges: [...this.#edges].flatMap(([from, targets]) =>
        [...targets].map((to) => ({ from, to })),
      ),
    }
  }
}
