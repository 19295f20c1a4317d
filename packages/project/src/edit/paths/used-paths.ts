import path from 'node:path'
import type { PathUse, Source, Use } from '@yref/core'
import { ownPath, realPath } from '../../system/real-path.js'
import type { LoadedTarget } from '../../tasks/entries.js'
import type { Rewrite } from './path-edits.js'
import type { PathRewriter, Start } from './path-rewriter.js'
import { applyMoves } from '../locate/moves.js'

/** What some moves mean for the paths that one entry uses. */
export interface UsedPaths {
  /** Those that are written, whether or not they must change. */
  readonly rewrites: readonly Rewrite[]
  /** Those that a tag computed, and that would lead elsewhere. */
  readonly computed: readonly PathUse[]
}

/** Whether a use is of a path or a glob. */
export function isPathUse(use: Use): use is PathUse {
  return use.kind === 'file' || use.kind === 'probe' || use.kind === 'glob'
}

/** Respells the paths of an entry's uses. It knows no tag: only what each asked for, and from where. */
export async function rewriteUsedPaths(
  rewriter: PathRewriter,
  loaded: LoadedTarget,
  uses = loaded.report.uses.filter(isPathUse),
): Promise<UsedPaths> {
  const starts = await findStartFolders(rewriter, loaded)
  const found = uses.filter(({ kind, paths }) => kind === 'glob' || paths.length > 0)
  const holders = new Set(found.map(({ argument }) => argument?.holder))
  const globs = new Set(
    found.flatMap(({ kind, by, argument }) => (kind === 'glob' ? [by, argument?.holder] : [])),
  )
  const rewrites: Rewrite[] = []
  const computed: PathUse[] = []
  for (const use of uses) {
    const { kind, name, by } = use
    // A variable from the command line is in no file.
    const argument = path.isAbsolute(use.argument?.source.path ?? '') ? use.argument : undefined
    const isMiss = kind !== 'glob' && use.paths.length === 0
    // An absent file may be meant to appear, unless the tag went on to read its text in another way.
    if (isMiss && (kind === 'file' || !argument || holders.has(argument.holder))) continue
    // A glob's matches follow from it.
    if (kind === 'file' && globs.has(argument?.holder ?? by)) continue
    const next = await rewriteUse(rewriter, use, starts)
    const written = use.encoded ?? name
    const spelled = use.encoded === undefined ? next : encodePath(next)
    if (argument)
      rewrites.push({ ...argument, name: written, next: next === name ? written : spelled })
    else if (next !== name) computed.push(use)
  }
  return { rewrites, computed }
}

/** A path as a URI spells it. A colon would make a scheme of its first segment. */
function encodePath(name: string): string {
  return name.replace(/[\s"#%<>?[\\\]^`|]|(?<=^[^/]*):/g, encodeURIComponent)
}

interface Starts {
  readonly entry: Start | undefined
  /** The folders that the plugins were set up with, such as a root. */
  readonly fixed: ReadonlySet<string>
  /** The longest prefix first. */
  readonly mounts: readonly (readonly [prefix: string, Start])[]
}

async function findStartFolders(
  rewriter: PathRewriter,
  { target, report }: LoadedTarget,
): Promise<Starts> {
  const { fs, moves } = rewriter
  const { plugins = [], mounts = {}, quirks } = target.options
  const real = (folder: string): Promise<string> => realPath(fs, path.resolve(fs.cwd(), folder))
  const own = quirks?.pathsAsWritten ? await ownPath(fs, target.entry) : report.entry?.path
  const entry =
    own === undefined
      ? own
      : { before: path.dirname(own), after: path.dirname(applyMoves(moves, own)) }

  const mounted = new Map<string, Start>()
  for (const [prefix, folder] of Object.entries(mounts))
    mounted.set(prefix.replace(/\/+$/, ''), rewriter.followFolder(await real(folder)))
  const home = quirks?.entryMounts?.map((prefix) => mounted.get(prefix)).find(Boolean) ?? entry
  for (const prefix of quirks?.entryMounts ?? [])
    if (home && !mounted.has(prefix)) mounted.set(prefix, home)
  return {
    entry,
    fixed: new Set(await Promise.all(plugins.flatMap(({ allow = [] }) => allow).map(real))),
    mounts: [...mounted].sort(([a], [b]) => b.length - a.length),
  }
}

async function rewriteUse(rewriter: PathRewriter, use: PathUse, starts: Starts): Promise<string> {
  const { kind, name } = use
  const respell = (written: string, start: Start): Promise<string> =>
    kind === 'glob' ? rewriter.glob(written, start) : rewriter.path(written, start)
  const start = chooseStart(rewriter, use, starts)
  const [prefix, mount] = starts.mounts.find(([each]) => `${name}/`.startsWith(`${each}/`)) ?? []
  if (prefix === undefined || !mount) return respell(name, start)

  const rest = name.slice(prefix.length).replace(/^\/+/, '') || '.'
  const next = await respell(rest, mount)
  if (next === rest) return name
  // What leaves its mount can only be reached by a relative path.
  return /^\.\.(?:\/|$)/.test(next)
    ? respell(rest, { ...mount, after: start.after })
    : `${prefix}/${next}`
}

function chooseStart(
  rewriter: PathRewriter,
  { from, source, by }: PathUse,
  { entry, fixed }: Starts,
): Start {
  if (from !== undefined && fixed.has(from)) return rewriter.followFolder(from)
  if (entry && (from ?? source.folder) === entry.before && (from !== undefined || isLinked(source)))
    return entry
  if ((from ?? source.folder) !== source.folder || isLinked(source))
    return rewriter.followFolder(from ?? source.folder)
  const home = rewriter.findNewHome(by ?? { source, offset: 0 })
  return { before: source.folder, after: path.dirname(home) }
}

/** Under some presets, the paths in a linked file start from the link's folder. */
function isLinked(source: Source): boolean {
  return source.folder !== path.dirname(source.path)
}
