import type { Anchor, Source, SourceNode } from '../source/source.js'
import type { Hop, Node } from '../tree/nodes.js'
import { Arguments } from './argument.js'
import type { CitationUse, PathUse, Use, UseBase } from './use.js'

/** The handler call that asked for something, as far as a use is worked out from it. */
export interface Asker extends UseBase {
  /** The tag's resolved argument, if the handler got one. */
  readonly resolved?: Node
}

/** A path that was asked for. What it found is filled in, if the asking gets that far. */
export interface PathNote extends Pick<PathUse, 'kind' | 'name' | 'encoded' | 'from'> {
  readonly asker: Asker
  paths: readonly string[]
  opened?: Source
}

interface AnchorNote {
  readonly kind: 'anchor'
  readonly asker: Asker
  readonly name: string
  readonly within: Source
  readonly node: SourceNode | undefined
}

interface CitationNote extends Pick<CitationUse, 'kind' | 'name' | 'node'> {
  readonly asker: Asker
}

type AnyNote = PathNote | AnchorNote | CitationNote | Hop

/** Keeps short notes during a load, and makes uses of them only if they are asked for. */
export class UseLog {
  readonly #notes: AnyNote[] = []
  #uses: Use[] | undefined

  add<Note extends AnyNote>(note: Note): Note {
    this.#notes.push(note)
    return note
  }

  get uses(): readonly Use[] {
    if (this.#uses) return this.#uses
    const arguments_ = new Map<UseBase['by'], Arguments>()
    const findArgument = (
      { by, resolved }: Asker,
      name: string,
      isAnchor: boolean,
    ): PathUse['argument'] => {
      if (!by) return undefined
      let found = arguments_.get(by)
      if (!found) arguments_.set(by, (found = new Arguments(by, resolved)))
      return found.find(name, isAnchor)
    }

    const uses: Use[] = []
    for (const note of this.#notes) {
      if ('carried' in note) {
        const { by, carried: node, inputs } = note
        if (by.kind === 'scalar') continue
        const { source } = by
        uses.push({ kind: 'value', by, source, node, input: inputs[0] })
        if (by.kind !== 'alias' || !by.anchor) continue
        const { name, anchor } = by
        const argument = findArgument({ by, source }, name, true)
        uses.push({ kind: 'anchor', by, source, name, argument, within: source, anchor })
        continue
      }
      const { asker, name } = note
      const encoded = 'encoded' in note ? note.encoded : undefined
      const argument = findArgument(asker, encoded ?? name, note.kind === 'anchor')
      const shared = { by: asker.by, source: asker.source, name, argument }
      if (note.kind === 'citation') uses.push({ kind: note.kind, ...shared, node: note.node })
      else if (note.kind !== 'anchor')
        uses.push({
          kind: note.kind,
          ...shared,
          ...(encoded !== undefined && { encoded }),
          from: note.from,
          paths: note.paths,
          opened: note.opened,
        })
      else
        uses.push({ kind: 'anchor', ...shared, within: note.within, anchor: findDefinition(note) })
    }
    return (this.#uses = uses)
  }
}

const definitions = new WeakMap<Source, Map<SourceNode | undefined, Anchor>>()

function findDefinition({ within, node }: AnchorNote): Anchor | undefined {
  let byNode = definitions.get(within)
  if (!byNode)
    definitions.set(within, (byNode = new Map(within.definitions.map((each) => [each.node, each]))))
  return byNode.get(node)
}
