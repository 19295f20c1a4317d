import { joined, makeLibrary, range, type Files } from './workloads.js'

/** Work that must grow linearly: its files at a size, its `yref` arguments, and its exit status. */
export type Growth = [name: string, files: (size: number) => Files, args: string[], status: number]

const folderOf = (size: number): Files =>
  Object.fromEntries(range(size).map((i) => [`d/file-${i}-a.yaml`, `${i}`]))

/** A base of `keys` keys in mappings of 100, and layers that each set 20 of them. */
export function layered(keys: number, layers: number): Files {
  const groups = keys / 100
  const layer = (i: number): string =>
    joined(
      4,
      (g) => `g${(i * 4 + g) % groups}: {${joined(5, (k) => `k${(i + k * 7) % 100}: ${i}, `)}}\n`,
    )
  return {
    'app.yaml': '!deep-merge [!reference base.yaml, !reference-all "layers/*"]',
    'base.yaml': joined(groups, (g) => `g${g}:\n${joined(100, (k) => `  k${k}: base\n`)}`),
    'layers/none': '',
    ...Object.fromEntries(range(layers).map((i) => [`layers/${i}`, layer(i)])),
  }
}

/** Many uses of one template. */
export function templated(uses: number): Files {
  return {
    'app.yaml': joined(
      uses,
      (i) => `s${i}: !use {file: t.yaml, vars: {name: s${i}, port: ${i}}}\n`,
    ),
    't.yaml': `image: !format "shop/\${name}"\nport: !format "\${port}"\nenv:\n${joined(12, (k) => `  K${k}: v\n`)}`,
  }
}

/** A project whose targets each take one service from a library of 1,000. */
export function targeted(targets: number): Files {
  const target = (i: number): string =>
    `  t${i}: {entry: app.yaml, vars: {n: ${i}}, output: dist/t${i}.yaml}\n`
  return {
    'yref.config.yaml': `targets:\n${joined(targets, target)}`,
    'app.yaml':
      '!deep-merge [!reference {path: library.yaml, anchor: !format "s${n}"}, {replicas: 2}]',
    'library.yaml': makeLibrary(1000),
  }
}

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
  ...['!reference', '!include', '!use'].map((tag): Growth => [
    `${tag} past ignored documents`,
    (size) => ({
      'lib.yaml': `${joined(size, (i) => `--- !ignore &a${i} ${i}\n`)}--- kept\n`,
      'app.yaml': joined(size, () => `- ${tag} lib.yaml\n`),
    }),
    ['app.yaml'],
    0,
  ]),
]
