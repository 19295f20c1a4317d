import path from 'node:path'
import type { FileSystem, Place } from '@yref/core'
import { isInside, probeRealKind, realPath } from '../../system/real-path.js'
import { previewFs } from '../locate/preview-fs.js'
import { applyMoves, type Move } from '../locate/moves.js'
import { relativeName } from '../../report/names.js'

/** The real folder that a path starts from, before and after the moves. */
export interface Start {
  readonly before: string
  readonly after: string
}

/** Respells paths and globs, so that after some moves they lead to what they lead to now. */
export class PathRewriter {
  readonly moves: readonly Move[]
  readonly fs: FileSystem
  readonly #after: FileSystem

  /** The file that will hold the text at a place. */
  readonly findNewHome: (place: Place) => string

  constructor(
    fs: FileSystem,
    moves: readonly Move[],
    findNewHome = ({ source }: Place): string => applyMoves(moves, source.path),
  ) {
    this.findNewHome = findNewHome
    this.moves = moves
    this.fs = fs
    this.#after = previewFs(fs, moves)
  }

  /** A start that goes wherever its folder goes. */
  followFolder(folder: string): Start {
    return { before: folder, after: applyMoves(this.moves, folder) }
  }

  /** A relative path. One that still holds stays as it is written. */
  async path(name: string, { before, after }: Start): Promise<string> {
    const goal = applyMoves(this.moves, await realPath(this.fs, joined(before, name)))
    const leads = async (way: string): Promise<boolean> =>
      (await realPath(this.#after, joined(after, way))) === goal
    // `a/../b` needs its `a`.
    const detour = /^(.*[^./].*?)\/\.\.(?:\/|$)/.exec(name)?.[1]
    const isOpen = !detour || (await probeRealKind(this.#after, joined(after, detour))) === 'folder'
    if (isOpen && (await leads(name))) return name

    const from = (file: string): string => relativeName(file, after)
    // The way as it is written keeps the links along it.
    const written = from(applyMoves(this.moves, path.resolve(before, name)))
    const way = (await leads(written))
      ? written
      : ((await this.#throughLink(name, after, goal)) ?? from(goal))
    const dot = name.startsWith('./') && !/^\.\.?(?:\/|$)/.test(way) ? './' : ''
    return dot + way + (name.endsWith('/') ? '/' : '')
  }

  /** A relative glob. Only the folders before its first wildcard can change. */
  async glob(pattern: string, start: Start): Promise<string> {
    const segments = pattern.split('/')
    const wild = segments.findIndex((each) => /[*?[{(]/.test(each.replace(/\\./g, '')))
    const rest = wild < 0 ? [] : segments.splice(wild)
    const name = segments.join('/').replace(/\\(.)/g, '$1') || '.'
    const way = await this.path(name, start)
    if (way === name) return pattern
    const escaped = way.replace(/[*?[\]{}()\\]|^!/g, '\\$&')
    return (way === '.' && rest.length > 0 ? rest : [escaped, ...rest]).join('/')
  }

  /** The way to a goal through a linked folder that a path names, if the goal is still in it. */
  async #throughLink(name: string, start: string, goal: string): Promise<string | undefined> {
    for (
      let way = path.posix.dirname(name);
      way !== path.posix.dirname(way);
      way = path.posix.dirname(way)
    ) {
      const real = await realPath(this.#after, joined(start, way))
      if (real !== path.resolve(start, way) && isInside(real, goal))
        return path.posix.join(way, relativeName(goal, real))
    }
    return undefined
  }
}

/** Joins two paths without normalising them. `path.join` would take `link/..` for nothing. */
function joined(folder: string, name: string): string {
  return `${folder}${path.sep}${name}`
}
