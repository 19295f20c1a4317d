/** Everything that a result depends on. Paths are absolute. */
export interface Dependencies {
  /** The real path of each file that was read, the entry first. */
  readonly files: readonly string[]
  /** The globs that were expanded. */
  readonly globs: readonly GlobDependency[]
  /** Paths that were asked for and did not exist. The result may change when one appears. */
  readonly missing: readonly string[]
  /** The symbolic links that were followed. The result may change when one is repointed. */
  readonly links: readonly string[]
  /** Which file opened which, each pair once, in the order of first use. */
  readonly edges: readonly DependencyEdge[]
}

/** A glob, with the folders in which a new name could change its matches. */
export interface GlobDependency {
  /** The pattern, as it was written. */
  readonly pattern: string
  /** The folder that it is relative to. */
  readonly from: string
  /** The real path of each folder that was listed for it. */
  readonly folders: readonly string[]
}

/** One file's use of another. */
export interface DependencyEdge {
  /** The file that holds the reference. */
  readonly from: string
  /** The file that it opened. */
  readonly to: string
}
