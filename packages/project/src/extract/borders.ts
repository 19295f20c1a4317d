// What must be rewritten where text crosses the border between an old file and a new one.
import path from 'node:path'
import { listChildren, spellText, type Place, type Source, type SourceAlias } from '@yref/core'
import type { Workspace } from '../config/workspace.js'
import { toEdits } from '../edit/path-edits.js'
import { PathRewriter } from '../edit/path-rewriter.js'
import { applyEdits, type TextEdit } from '../edit/splice.js'
import { findUnfollowedPaths } from '../edit/unfollowed-paths.js'
import { isPathUse, rewriteUsedPaths } from '../edit/used-paths.js'
import type { LoadedTarget } from '../tasks/entries.js'
import type { Cut } from './cut.js'
import { relativeName } from '../report/names.js'

/** Some cuts of one file, and the edits that keep its paths and aliases right across them. */
export class Borders {
  readonly #source: Source
  /** In the order of the file. */
  readonly #cuts: readonly Cut[]
  readonly #aliases: SourceAlias[] = []

  constructor(source: Source, cuts: readonly Cut[]) {
    this.#source = source
    this.#cuts = cuts
    const pending = source.documents.map(({ root }) => root)
    for (const node of pending) {
      if (node.kind === 'alias') this.#aliases.push(node)
      for (const child of listChildren(node)) pending.push(child)
    }
  }

  /** The cut whose new file takes the text at a place. */
  findCut({ source, offset }: Place): Cut | undefined {
    if (source.path !== this.#source.path) return undefined
    let [low, high] = [0, this.#cuts.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (offset < (this.#cuts[middle]?.end ?? 0)) high = middle
      else low = middle + 1
    }
    const cut = this.#cuts[low]
    return cut && cut.offset <= offset ? cut : undefined
  }

  /** Respells each path that is read from another folder now. */
  async rewritePaths(workspace: Workspace, readers: readonly LoadedTarget[]): Promise<TextEdit[]> {
    const findNewHome = (place: Place): string => this.findCut(place)?.file ?? place.source.path
    const rewriter = new PathRewriter(workspace.fs, [], findNewHome)
    const rewrites = [await findUnfollowedPaths(workspace, rewriter, readers)]
    for (const reader of readers) {
      const uses = reader.report.uses.filter(isPathUse).filter(({ by }) => by && this.findCut(by))
      rewrites.push([...(await rewriteUsedPaths(rewriter, reader, uses)).rewrites])
    }
    return toEdits(rewrites.flat())
  }

  /** Turns each alias whose anchor ends up in another file into a `!reference` to it. */
  rewriteAliases(): TextEdit[] {
    const source = this.#source
    return this.#aliases.flatMap(({ anchor, name, offset }) => {
      if (!anchor) return []
      const holder = this.findCut(anchor)
      // The anchor of a value that is cut out stays on its reference.
      const there = holder && anchor.offset >= holder.start ? holder.file : source.path
      const here = this.findCut({ source, offset })?.file ?? source.path
      if (here === there) return []
      const [file, label] = [relativeName(there, path.dirname(here)), name].map((text) =>
        spellText(text, 'plain', { isInBrackets: true }),
      )
      const text = `!reference {path: ${file}, anchor: ${label}}`
      return { source, offset, end: offset + name.length + 1, text }
    })
  }

  /** The lines that a new file must start with: YAML's own directives, and the plugins' if an alias in it may need one. */
  async copyDirectives(workspace: Workspace, { report }: LoadedTarget, cut: Cut): Promise<string> {
    const source = this.#source
    const lines = [this.#readYamlDirectives(cut)]
    const rewriter = new PathRewriter(workspace.fs, [])
    const start = { before: source.folder, after: path.dirname(cut.file) }
    const isNeeded = this.#aliases.some((alias) => !alias.anchor && this.findCut(alias) === cut)
    for (const { by, argument, name } of isNeeded ? report.uses.filter(isPathUse) : []) {
      if (by?.kind !== 'comment' || by.source !== source || !argument) continue
      const edits = toEdits([{ ...argument, name, next: await rewriter.path(name, start) }]).map(
        (edit) => ({ ...edit, offset: edit.offset - by.offset, end: edit.end - by.offset }),
      )
      lines.push(`${applyEdits(by.text, edits)}\n`)
    }
    return [...new Set(lines)].join('')
  }

  #readYamlDirectives({ offset }: Cut): string {
    const { text } = this.#source
    if (!text.startsWith('%') && !text.includes('\n%')) return ''
    const heads = text.slice(0, offset).matchAll(/^((?:[%#].*\n|\n)*)---(?!\S)/gm)
    const directives = [...heads].at(-1)?.[1]?.match(/^%.*\n/gm)
    return directives ? `${directives.join('')}---\n` : ''
  }
}
