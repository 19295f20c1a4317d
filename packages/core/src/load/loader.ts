import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Diagnostic } from '../errors/diagnostic.js'
import type { YrefError } from '../errors/error.js'
import type { SchemaOptions } from '../inspect/schema.js'
import type { Input } from '../open/input.js'
import type { ActiveTag } from '../plugin/registry.js'
import type { Limits } from '../run/limits.js'
import type { Dependencies } from '../source/dependencies.js'
import type { Source } from '../source/source.js'
import type { Use } from '../track/use.js'
import type { Node } from '../tree/nodes.js'

/** Which part of the entry to take. */
export interface ResolveOptions {
  /** Take only the node with this anchor, as the one document. */
  anchor?: string
}

/** What to take from the entry, and what it must look like. */
export interface LoadOptions<T = unknown> extends ResolveOptions, SchemaOptions {
  /** Any Standard Schema, such as one from zod or valibot. The load gives its output. */
  schema?: StandardSchemaV1<unknown, T>
}

/** A resolved entry, for `toYaml`, `toJson`, `toValue` and `explain`. */
export interface Resolution {
  /** The documents, without those that a tag dropped. */
  readonly documents: readonly Node[]
  /** The entry as it is written. */
  readonly entry: Source
  /** What the result depends on. */
  readonly dependencies: Dependencies
  /** What each tag, alias and directive reached for. It is worked out when first read. */
  readonly uses: readonly Use[]
  /** What is probably wrong, each once. */
  readonly warnings: readonly Diagnostic[]
}

/** Everything that is wrong with an entry. */
export interface Report {
  /** Every independent error, each once. The entry resolves if there is none. */
  readonly errors: readonly YrefError[]
  /** What is probably wrong, each once. */
  readonly warnings: readonly Diagnostic[]
  /** What each tag, alias and directive reached for, as far as the faults allowed. */
  readonly uses: readonly Use[]
  /** The documents, if the entry resolves. They may still break a schema. */
  readonly documents?: readonly Node[]
  /** The entry as it is written, if it parses. */
  readonly entry?: Source
  /** What the verdict depends on. */
  readonly dependencies: Dependencies
}

/** Loads YAML with one set of options. Each load sees the files as they are now, and loads may overlap. */
export interface Loader {
  /** The tags that its plugins handle. */
  readonly tags: readonly ActiveTag[]
  /** The limits in force, with their defaults. */
  readonly limits: Readonly<Limits>
  /** Gives the value of the one document, or `null` if there is none. Several are an error. */
  load<T = unknown>(input: Input, options?: LoadOptions<T>): Promise<T>
  /** The sync twin of `load`. */
  loadSync<T = unknown>(input: Input, options?: LoadOptions<T>): T
  /** Gives the value of every document. A schema applies to each. */
  loadAll<T = unknown>(input: Input, options?: LoadOptions<T>): Promise<T[]>
  /** The sync twin of `loadAll`. */
  loadAllSync<T = unknown>(input: Input, options?: LoadOptions<T>): T[]
  /** Gives the resolved tree, in which every node knows where it was written. */
  resolve(input: Input, options?: ResolveOptions): Promise<Resolution>
  /** The sync twin of `resolve`. */
  resolveSync(input: Input, options?: ResolveOptions): Resolution
  /** Goes on after a fault, and reports all of them instead of throwing the first. */
  check(input: Input, options?: LoadOptions): Promise<Report>
  /** The sync twin of `check`. */
  checkSync(input: Input, options?: LoadOptions): Report
  /** With `cache: true`, forgets a file, all the files in a folder, or with no path all files. */
  invalidate(path?: string | URL): void
}
