import { brand } from './brand.js'

/** Where an unresolved reference stands, and which anchor it asks for. */
export interface ReferenceOptions {
  /** The absolute path of the file that holds the tag. */
  location?: string
  /** The anchor to take from the target. */
  anchor?: string
}

/** An unresolved `!reference`. */
export class Reference {
  /** The path, as it is written. */
  path: string
  /** The absolute path of the file that holds the tag. */
  location: string
  /** The anchor to take from the file, if any. */
  anchor?: string

  /** Makes one as `parseYamlWithReferences` does. */
  constructor(path: string, options?: ReferenceOptions | null) {
    this.path = path
    this.location = options?.location ?? ''
    this.anchor = options?.anchor ?? undefined
  }

  /** Describes it, in upstream's words. */
  toString(): string {
    return `Reference { path: "${this.path}", location: "${this.location}", anchor: "${this.anchor}" }`
  }

  static {
    brand(this, 'Reference')
  }
}

/** An unresolved `!reference-all`. */
export class ReferenceAll {
  /** The glob, as it is written. */
  glob: string
  /** The absolute path of the file that holds the tag. */
  location: string
  /** The anchor to take from each document, if any. */
  anchor?: string

  /** Makes one as `parseYamlWithReferences` does. */
  constructor(glob: string, options?: ReferenceOptions | null) {
    this.glob = glob
    this.location = options?.location ?? ''
    this.anchor = options?.anchor ?? undefined
  }

  /** Describes it, in upstream's words. */
  toString(): string {
    return `ReferenceAll { glob: "${this.glob}", location: "${this.location}", anchor: "${this.anchor}" }`
  }

  static {
    brand(this, 'ReferenceAll')
  }
}

/** An unresolved `!merge`. */
export class Merge {
  /** Makes one as `parseYamlWithReferences` does. */
  constructor(
    /** The items to merge. */
    public sequence: unknown[],
  ) {}

  /** Describes it, in upstream's words. */
  toString(): string {
    return `Merge { sequence: ${stringifyItems(this.sequence)} }`
  }

  static {
    brand(this, 'Merge')
  }
}

/** An unresolved `!flatten`. */
export class Flatten {
  /** Makes one as `parseYamlWithReferences` does. */
  constructor(
    /** The items to flatten. */
    public sequence: unknown[],
  ) {}

  /** Describes it, in upstream's words. */
  toString(): string {
    return `Flatten { sequence: ${stringifyItems(this.sequence)} }`
  }

  static {
    brand(this, 'Flatten')
  }
}

/** An `!ignore` that has not been pruned. */
export class Ignore {
  /** Makes one as `parseYamlWithReferences` does. */
  constructor(
    /** The ignored value. */
    public content?: unknown,
  ) {}

  static {
    brand(this, 'Ignore')
  }
}

/** Copies a value without its `Ignore` items and pairs. An `Ignore` on its own becomes `null`. */
export function pruneIgnores(value: unknown): unknown {
  if (value instanceof Ignore) return null
  if (value instanceof Merge) return new Merge(pruneItems(value.sequence))
  if (value instanceof Flatten) return new Flatten(pruneItems(value.sequence))
  if (Array.isArray(value)) return pruneItems(value)
  if (!isPlainObject(value)) return value
  const kept = Object.entries(value).filter(([, each]) => !(each instanceof Ignore))
  return Object.fromEntries(kept.map(([key, each]) => [key, pruneIgnores(each)]))
}

function pruneItems(items: readonly unknown[]): unknown[] {
  return items.filter((item) => !(item instanceof Ignore)).map(pruneIgnores)
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  // An object from another realm has another `Object.prototype`.
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** `JSON.stringify` refuses a bigint, so that is shown as its digits, in quotes. */
function stringifyItems(items: readonly unknown[]): string {
  return JSON.stringify(items, (_, each: unknown) =>
    typeof each === 'bigint' ? String(each) : each,
  )
}
