// What must be rewritten where text crosses the border between an old file and a new one.
import path from 'node:path'
import { listChildren, YrefError, type Place, type Source, type SourceAlias } from '@yref/core'
import type { Workspace } from '../../../config/workspace.js'
import type { LoadedTarget } from '../../../tasks/entries.js'
import { toEdits } from '../../paths/path-edits.js'
import { PathRewriter } from '../../paths/path-rewriter.js'
import { spellAnchorReference } from '../../paths/references.js'
import { findUnfollowedPaths } from '../../paths/unfollowed-paths.js'
import { isPathUse, rewriteUsedPaths } from '../../paths/used-paths.js'
import { applyEdits, type TextEdit } from '../../text/splice.js'
import type { Cut } from './cut.js'

/** Some cuts of one file, and the edits that keep its paths and aliases right across them. */
export class Borders {
  readonly #workspace: Workspace
  readonly #own: LoadedTarget
  readonly #source: Source
  /** In the order of the file. */
  readonly #cuts: readonly Cut[]
  readonly #aliases: SourceAlias[] = []

  constructor(workspace: Workspace, own: LoadedTarget, cuts: readonly [Cut, ...Cut[]]) {
    this.#workspace = workspace
    this.#own = own
    this.#source = cuts[0].slot.value.source
    this.#cuts = cuts
    const pending = this.#source.documents.map(({ root }) => root)
    for (const node of pending) {
      if (node.kind === 'alias') this.#aliases.push(node)
      for (const child of listChildren(node)) pending.push(child)
    }
  }

  /** The cut whose new file takes the text at a place. */
  findCut({ source, offset }: Place): Cut | undefined {
    if (source.path !== this.#source.path) return undefined
    let low = 0
    let high = this.#cuts.length
    while (low < high) {
      const middle = (low + high) >> 1
      if (offset < (this.#cuts[middle]?.end ?? 0)) high = middle
      else low = middle + 1
    }
    const cut = this.#cuts[low]
    return cut && cut.slot.afterIndicator <= offset ? cut : undefined
  }

  /** Respells each path that is read from another folder now. */
  async rewritePaths(readers: readonly LoadedTarget[]): Promise<TextEdit[]> {
    const findNewHome = (place: Place): string => this.findCut(place)?.file ?? place.source.path
    const rewriter = new PathRewriter(this.#workspace.fs, [], findNewHome)
    const rewrites = [await findUnfollowedPaths(this.#workspace, rewriter, readers)]
    for (const reader of readers) {
      const uses = reader.report.uses.filter(isPathUse).filter(({ by }) => by && this.findCut(by))
      rewrites.push([...(await rewriteUsedPaths(rewriter, reader, uses)).rewrites])
    }
    return toEdits(rewrites.flat())
  }

  /** Turns each alias whose anchor ends up in another file into a reference to it. */
  rewriteAliases(): TextEdit[] {
    const source = this.#source
    return this.#aliases.flatMap((alias) => {
      const { anchor, name, offset } = alias
      if (!anchor) return []
      const holder = this.findCut(anchor)
      // The anchor of a value that is cut out stays on its reference.
      const there = holder && anchor.offset >= holder.slot.valueStart ? holder.file : source.path
      const here = this.findCut(alias)?.file ?? source.path
      if (here === there) return []
      const text = spellAnchorReference(this.#own.target, here, { path: there, anchor: name })
      if (text) return { source, offset, end: offset + name.length + 1, text }
      const message =
        'this alias would lose its anchor, and no active tag refers to one in another file'
      throw new YrefError('would-change', message, { at: alias })
    })
  }

  /** The lines that a new file must start with: YAML's own directives, and the plugins' if an alias in it may need one. */
  async copyDirectives(cut: Cut): Promise<string> {
    const source = this.#source
    const lines = [this.#readYamlDirectives(cut)]
    if (!this.#aliases.some((alias) => !alias.anchor && this.findCut(alias) === cut))
      return lines.join('')
    const rewriter = new PathRewriter(this.#workspace.fs, [])
    const start = { before: source.folder, after: path.dirname(cut.file) }
    for (const { by, argument, name } of this.#own.report.uses.filter(isPathUse)) {
      if (by?.kind !== 'comment' || by.source !== source || !argument) continue
      const edits = toEdits([{ ...argument, name, next: await rewriter.path(name, start) }])
      lines.push(`${applyEdits(by.text, edits, by.offset)}\n`)
    }
    return [...new Set(lines)].join('')
  }

  #readYamlDirectives({ slot }: Cut): string {
    const { text } = this.#source
    if (!text.startsWith('%') && !text.includes('\n%')) return ''
    const heads = text.slice(0, slot.afterIndicator).matchAll(/^((?:[%#].*\n|\n)*)---(?!\S)/gm)
    const directives = [...heads].at(-1)?.[1]?.match(/^%.*\n/gm)
    return directives ? `${directives.join('')}---\n` : ''
  }
}
