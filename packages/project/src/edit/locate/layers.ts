// Finds the layers that a value is merged from. Each merging tag says where its own are.
import { childAt, findSlot } from '@yref/core'
import type { MergeEditing, Node, Source, SourceNode, SourceSlot, Use } from '@yref/core'
import { listTags } from '../../options/dialects.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import { isSamePlace } from './places.js'
import type { Reach } from './reach.js'
import { listEmptyFiles } from './slots.js'

/** One run of a tag that merges. */
export interface Merge {
  readonly editing: MergeEditing
  /** The tag's argument, as it is written and resolved. */
  readonly written: Parameters<MergeEditing['findLayers']>[0]
  readonly argument: Node
  readonly result: Node
}

/** A mapping that is written as a layer, or a file with no document that could hold one. */
export interface Layer {
  readonly source: Source
  readonly slot?: SourceSlot
  /** The merge that takes it. */
  readonly merge: Merge
}

/** A layer, and where on a path its merge stands. */
export interface LayerOnPath extends Layer {
  readonly depth: number
  readonly merged: Node
}

/** Finds the layers of an entry's merges. */
export class LayerFinder {
  readonly #uses: readonly Use[]
  readonly #merges: Merge[] = []

  constructor({ target, report }: LoadedTarget) {
    this.#uses = report.uses
    const editings = new Map(listTags(target.options).map(({ name, merge }) => [name, merge]))
    for (const use of report.uses) {
      if (use.kind !== 'value' || use.by?.kind !== 'tagged' || !use.input) continue
      const editing = editings.get(use.by.tag)
      const written = use.by.content
      if (editing) this.#merges.push({ editing, written, argument: use.input, result: use.node })
    }
  }

  /** The other tool that reads a file as a layer, if one does. */
  findTool(file: string): string | undefined {
    for (const merge of this.#merges) {
      const tool = merge.editing.nameTool?.(merge.argument)
      const isWholeFile = ({ source, slot }: Layer): boolean =>
        source.path === file && slot?.role === 'root'
      if (tool && this.#listLayers(merge).some(isWholeFile)) return tool
    }
    return undefined
  }

  /** The layers of the merges on a path, the strongest first. */
  listOnPath({ root, path }: Reach): LayerOnPath[] {
    const layers: LayerOnPath[] = []
    let node: Node | undefined = root
    for (let depth = 0; node; depth++) {
      const merged: Node = node
      const merges = this.#merges.filter(({ result }) => isSamePlace(result, merged))
      for (const layer of merges.flatMap((merge) => this.#listLayers(merge)).reverse())
        layers.push({ ...layer, depth, merged })
      const step = path[depth]
      node = step === undefined ? undefined : childAt(merged, step)
    }
    return layers
  }

  #listLayers(merge: Merge): Layer[] {
    const written = merge.editing.findLayers(merge.written)
    return written ? this.#expand(written, merge) : []
  }

  /** The layers that a part of a merge's argument stands for, the weakest first. */
  #expand(node: SourceNode, merge: Merge): Layer[] {
    if (node.kind !== 'tagged' && node.kind !== 'alias') {
      if (node.kind === 'sequence') return node.items.flatMap((item) => this.#expand(item, merge))
      const slot = node.kind === 'mapping' ? findSlot(node) : undefined
      return slot ? [{ source: node.source, slot, merge }] : []
    }
    const inner = this.#merges.find(
      ({ written }) => node.kind === 'tagged' && written === node.content,
    )
    if (inner) return this.#listLayers(inner)
    const empty = listEmptyFiles(node, this.#uses).map((source) => ({ source, merge }))
    const values = this.#uses.flatMap((use) =>
      use.kind === 'value' && use.by === node ? use.node : [],
    )
    const written = values.filter(({ kind }) => kind !== 'tagged')
    return [...empty, ...written.flatMap((value) => this.#expand(value, merge))]
  }
}
