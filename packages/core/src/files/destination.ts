/**
 * Where a path leads once its links are followed. One that names nothing still leads somewhere,
 * which the sandbox judges.
 */
export interface Destination {
  readonly path: string
  readonly kind: 'file' | 'folder' | 'other' | 'missing' | 'loop' | 'unreadable'
  /** The links that were followed on the way. */
  readonly links: readonly string[]
  /** Other spellings of names on the way, which name nothing. If one appears, the path may lead there. */
  readonly absent?: readonly string[]
  /** Whether it is missing because a link points at nothing. */
  readonly dangling?: boolean
  /** Why it is unreadable. */
  readonly cause?: unknown
}
