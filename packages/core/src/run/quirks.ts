/** Points on which YAML tools disagree. Presets set them, to read a file as one tool does. */
export interface Quirks {
  /** Of two `<<` keys in one mapping the first wins, and not the last. */
  firstMergeWins?: boolean
  /** An alias also sees the anchors of the earlier documents of its file. */
  anchorsSpanDocuments?: boolean
  /** A `%YAML 1.1` directive does not change how scalars are typed. */
  ignoreVersion?: boolean
  /** A scalar whose unknown tag is dropped stays text. */
  droppedTagIsText?: boolean
  /** `!!binary` gives the text that it encodes, if that is UTF-8. */
  decodeBinary?: boolean
  /**
   * Paths start beside the name by which their file was reached, and not where a link leads: in
   * the entry, or in all files. With `all`, each source has a `trail`.
   */
  pathsAsWritten?: 'entry' | 'all'
  /** Absolute folders that all mean the entry's, unless `mounts` names one of them. */
  entryMounts?: readonly string[]
}
