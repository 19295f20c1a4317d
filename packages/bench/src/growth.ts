import { joined, range, type Files } from './workloads.js'

/** Work that must grow linearly: its files at a size, its `yref` arguments, and its exit status. */
export type Growth = [name: string, files: (size: number) => Files, args: string[], status: number]

const folderOf = (size: number): Files =>
  Object.fromEntries(range(size).map((i) => [`d/file-${i}-a.yaml`, `${i}`]))

/** Each is timed at 800 and at 8,000. */
export const GROWTH: Growth[] = [
  [
    'schema violations under one !flatten',
    (size) => ({
      'app.yaml': `!flatten\n${joined(size, (i) => `- [${i}]\n`)}`,
      'schema.yaml': 'items: { type: string }',
    }),
    ['check', 'app.yaml', '--schema', 'schema.yaml'],
    1,
  ],
  [
    'globs over one folder',
    (size) => ({
      ...folderOf(size),
      'app.yaml': joined(size, (i) => `- !reference-all d/file-${i}-*.yaml\n`),
    }),
    ['app.yaml'],
    0,
  ],
  [
    'missing files in one folder',
    (size) => ({
      ...folderOf(size),
      'app.yaml': joined(size, (i) => `- !reference d/file-${i}-b.yaml\n`),
    }),
    ['check', 'app.yaml'],
    1,
  ],
  [
    'references past ignored documents',
    (size) => ({
      'lib.yaml': `${joined(size, (i) => `--- !ignore &a${i} ${i}\n`)}--- kept\n`,
      'app.yaml': joined(size, () => '- !reference lib.yaml\n'),
    }),
    ['app.yaml'],
    0,
  ],
]
