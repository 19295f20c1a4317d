import type { Sandbox } from '../files/sandbox.js'
import type { Sources } from '../open/sources.js'
import type { LoadInfo } from '../plugin/context.js'
import type { Advice } from '../plugin/plugin.js'
import type { Registry } from '../plugin/registry.js'
import type { Task } from '../run/task.js'
import type { Place, Source, SourceDocument, SourceNode } from '../source/source.js'
import type { Budget } from '../track/budget.js'
import type { Scopes } from '../track/scopes.js'
import type { Trace } from '../track/trace.js'
import type { UseLog } from '../track/use-log.js'
import type { Outcome } from '../tree/nodes.js'

/** Whatever resolves nodes: the resolver, or the finisher once the document is whole. */
export interface Resolving {
  resolve(node: SourceNode): Task<Outcome>
  /** Whether a node has been resolved already, and is dropped in any scope. */
  isAlwaysOmitted?(node: SourceNode): boolean
}

/** Which tags have markers, and whether the load has made any. */
export interface Markers {
  readonly registry: Registry
  exist: boolean
}

/** The state of one load, as the code behind a handler's `ctx` sees it. */
export interface Host {
  readonly info: LoadInfo
  readonly advice: Advice
  readonly sandbox: Sandbox
  readonly sources: Sources
  readonly trace: Trace
  readonly budget: Budget
  readonly uses: UseLog
  readonly scopes: Scopes
  readonly markers: Markers
  readonly resolver: Resolving
  /** For each file of several documents, those that are not yet known to be dropped. */
  readonly undropped: Map<Source, readonly SourceDocument[]>
  /** The tags that named an anchor, and gave nothing because its node is dropped. */
  readonly droppedReferences: Set<Place>
  readonly hooks: {
    hasSeen(source: Source): boolean
    run(source: Source): Task<void>
  }
}
