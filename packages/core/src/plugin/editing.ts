// What a tag tells the programs that edit files, so that they need to know no tag by name.
import type { SourceMapping, SourceNode, SourceTagged } from '../source/source.js'
import type { Node } from '../tree/nodes.js'
import type { Result } from './result.js'

/** What a new reference is to lead to. */
export interface ReferenceTarget {
  /** The file, from the folder of the one that refers to it. */
  readonly path: string
  /** The anchor in it, unless all of it is meant. */
  readonly anchor?: string
}

/** How a tag that merges layers can be made to give another result. Each proposal is proved before it is written. */
export interface MergeEditing {
  /** The part of the tag's argument that holds the layers, the weakest first. */
  findLayers(argument: SourceTagged['content']): SourceNode | undefined
  /** What a layer could hold to bring a change about, the plainest first. */
  propose(change: LayerChange): Iterable<LayerEdit>
  /** The other tool that reads the layers' files, if the resolved argument tells of one. No reference is put into those. */
  nameTool?(argument: Node): string | undefined
  /** For a tag that merges a list of layers at every depth: the markers with which new layers can be written. */
  readonly markers?: MergeMarkers
}

/** The tags by which a layer says how its value goes over the one beneath. */
export interface MergeMarkers {
  /** Replaces that value whole. */
  readonly replace: string
  /** Removes its key or, before a mapping that names one, an item. */
  readonly remove: string
  /** Adds to the end of that list. */
  readonly append: string
  /** Merges items into those that have the same name. */
  readonly mergeItems: {
    /** The tag, which stands on a mapping. */
    readonly tag: string
    /** The key of that mapping which says what items are named by. */
    readonly by: string
    /** The key which holds the items. */
    readonly items: string
  }
}

/** A change that one layer is to make to the result of its merge. */
export interface LayerChange {
  /** Whether the value at the path is to be set, to get a new item, or to go. */
  readonly action: 'set' | 'append' | 'remove'
  /** The keys and indexes that lead there from `merged`. Its last keys may not exist yet. */
  readonly path: readonly (string | number)[]
  /** The new value or item. */
  readonly value: Node | undefined
  /** The tag's argument, resolved. */
  readonly argument: Node
  /** What the tag gives now. */
  readonly merged: Node
  /** The layer as it is written. A file with no document has none. */
  readonly layer: SourceMapping | undefined
  /** All of the collection that some steps of the path lead to, as it is to be, unless it may not be copied. */
  readonly restate: (depth: number) => Result | undefined
}

/** A value for a layer to hold. What the layer lacks of the way there is added. */
export interface LayerEdit {
  /** The way from the top of the layer. */
  readonly steps: readonly LayerStep[]
  /** A tag to write before the value. */
  readonly tag?: string
  /** The value. With none, the tag stands alone. A mapping that is given as a node is written on one line. */
  readonly value?: Result
}

/** One step down in a layer: to the value under `key` or, with none, to an item. */
export interface LayerStep {
  /** The key. */
  readonly key?: string
  /** For a key, the pairs that its mapping starts with if it is new. For an item, the pairs that name it; with none it is new. */
  readonly pairs?: Readonly<Record<string, Node>>
  /** The tag for the mapping or the list, if that is new. */
  readonly tag?: string
}
