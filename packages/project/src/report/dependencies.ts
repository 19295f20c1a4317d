import type { Resolution } from '@yref/core'
import { depfile } from './depfile.js'
import { oneLine, relativeName } from './names.js'

/** The ways to show a file graph. */
export type DependencyFormat = 'tree' | 'list' | 'json' | 'make' | 'mermaid'

/** How to show a file graph. */
export interface DependencyOptions {
  /** The default is `tree`. */
  format?: DependencyFormat
  /** The target of the Make rule. The default is the entry's name with `.json` for its extension. */
  target?: string
  /** Use ANSI colours in a tree. The default is false. */
  color?: boolean
}

const STYLES = { strong: '1', faint: '2' }

/** Shows the files that a result was made from, as `yref deps` does. */
export function formatDependencies(
  resolution: Resolution,
  options: DependencyOptions = {},
): string {
  const { entry, dependencies } = resolution
  switch (options.format ?? 'tree') {
    case 'tree':
      return lines(tree(resolution, options.color === true))
    case 'list':
      return lines(dependencies.files.map((file) => oneLine(relativeName(file))))
    case 'json':
      return lines([JSON.stringify({ entry: entry.path, ...dependencies }, null, 2)])
    case 'make':
      return lines(depfile(resolution, options.target))
    case 'mermaid':
      return lines(chart(resolution))
  }
}

function lines(all: readonly string[]): string {
  return all.map((line) => `${line}\n`).join('')
}

function tree({ entry, dependencies }: Resolution, color: boolean): string[] {
  const paint = (style: keyof typeof STYLES, text: string): string =>
    color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text
  const uses = new Map<string, string[]>()
  for (const { from, to } of dependencies.edges) {
    if (!uses.has(from)) uses.set(from, [])
    uses.get(from)?.push(to)
  }

  const rows: string[] = []
  const shown = new Set<string>()
  const pending = [{ file: entry.path, branch: '', indent: '' }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { file, branch, indent } = next
    const name = oneLine(relativeName(file))
    if (shown.has(file)) {
      rows.push(paint('faint', `${branch}${name} (shown above)`))
      continue
    }
    shown.add(file)
    rows.push(branch === '' ? paint('strong', name) : paint('faint', branch) + name)
    for (const [index, used] of (uses.get(file) ?? []).toReversed().entries()) {
      const [fork, stem] = index === 0 ? ['└── ', '    '] : ['├── ', '│   ']
      pending.push({ file: used, branch: indent + fork, indent: indent + stem })
    }
  }
  return rows
}

function chart({ entry, dependencies }: Resolution): string[] {
  const ids = new Map(
    [...new Set([entry.path, ...dependencies.files])].map((file, index) => [file, `f${index}`]),
  )
  const label = (file: string): string =>
    relativeName(file).replace(/[^\p{L}\p{N} ./_-]/gu, (char) => `#${char.codePointAt(0)};`)
  return [
    'flowchart LR',
    ...[...ids].map(([file, id]) => `  ${id}["${label(file)}"]`),
    ...dependencies.edges.map(({ from, to }) => `  ${ids.get(from)} --> ${ids.get(to)}`),
  ]
}
