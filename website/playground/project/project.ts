/** How the files are read. */
export const MODES = {
  mixed: 'All tags',
  bundle: 'All tags, and $ref',
  'home-assistant': 'Home Assistant',
} as const

/** How the result is written. */
export const FORMATS = { yaml: 'YAML', layout: 'YAML with comments', json: 'JSON' } as const

/** One file in memory. */
export interface File {
  readonly name: string
  readonly text: string
}

/** All that the playground holds. It is plain data, so that a link and a worker can take it. */
export interface Project {
  readonly files: readonly File[]
  /** The name of the file that a load starts from. */
  readonly entry: string
  readonly mode: keyof typeof MODES
  readonly format: keyof typeof FORMATS
}

/** The most files in a project. */
export const MOST_FILES = 50

/** Why a name cannot be given to a file beside some others, if it cannot. */
export function findNameFault(name: string, others: readonly string[]): string | undefined {
  if (
    name.length > 100 ||
    /[\p{Cc}\\]/u.test(name) ||
    name.split('/').some((step) => /^\.{0,2}$/.test(step))
  )
    return 'Write a name such as db.yaml or envs/prod.yaml.'
  const isClash = (other: string): boolean =>
    `${other}/`.startsWith(`${name}/`) || name.startsWith(`${other}/`)
  return others.some(isClash) ? 'A file or a folder has that name already.' : undefined
}

/** Whether a text is one of the keys of a table, such as `MODES`. */
export function isChoice<Table extends object>(table: Table, key: unknown): key is keyof Table {
  return typeof key === 'string' && Object.hasOwn(table, key)
}
