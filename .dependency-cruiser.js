// Holds the layers of docs/explanation/architecture.md. Imports of types count too.
import { existsSync, readdirSync } from 'node:fs'

const DIALECTS = ['reference', 'xref', 'io', 'include', 'overlay', 'openapi']
const FRONTS = ['cli', 'unplugin', 'language-server']

/** A package imports only those of earlier rows. */
const PACKAGES = [
  ['core'],
  [...DIALECTS, 'fast-reader', 'json-schema'],
  ['project'],
  ['language-server'],
  ['cli', 'unplugin'],
  ['vscode', 'bench'],
]

/**
 * A folder imports only what comes before it. Of the files beside the folders, those that a folder
 * imports are named too; the rest come last.
 */
const FOLDERS = {
  'packages/core':
    'platform source errors run tree decode read fast files plugin track open handle resolve write layout inspect load',
  'packages/reference': 'tags plugin.ts upstream',
  'packages/xref': 'go-yaml tag.ts plugin.ts loader',
  'packages/overlay':
    'nodes.ts pending.ts files layers rules edits merge compose-extends kubernetes templates text',
  'packages/openapi': 'nodes.ts formats locate survey bundle',
  'packages/json-schema': 'json.ts drafts.ts libraries.ts subschema.ts judge link',
  'packages/project': 'system report options disk watch compare output config tasks diff edit',
  'packages/project/src/edit': 'text locate paths prove commit run-edit.ts plan',
  'packages/cli': 'version.ts output arguments commands tune-v8.ts main.ts bins',
  'packages/language-server': 'live analysis protocol',
  'packages/unplugin': 'options.ts compile watch bundlers',
  'packages/bench': 'measure.ts workloads.ts children',
  conformance: 'gherkin steps run bin',
}

const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to })
const anyOf = (names) => `(?:${names.join('|').replaceAll('.', '\\.')})(?:/|$)`
const inPackages = (names) => `^packages/${anyOf(names)}`

function packageRule(name, earlier) {
  return forbid(
    'package-order',
    `${name} may import only: ${earlier.join(', ') || 'itself'}.`,
    { path: inPackages([name]) },
    { path: '^(?:packages|conformance)/', pathNot: inPackages([name, ...earlier]) },
  )
}

function folderRules(home, source = `${home}/src`) {
  const order = FOLDERS[home]?.split(' ') ?? []
  for (const entry of readdirSync(source, { withFileTypes: true })) {
    if (entry.isDirectory() && !order.includes(entry.name))
      throw new Error(`give ${source}/${entry.name} its place in .dependency-cruiser.js`)
  }
  return order.map((name, index) =>
    forbid(
      'folder-order',
      `In ${source}, a folder imports only earlier ones: ${order.join(', ')}.`,
      { path: `^${source}/${anyOf([name])}` },
      { path: `^${source}/`, pathNot: `^${source}/${anyOf(order.slice(0, index + 1))}` },
    ),
  )
}

const homes = readdirSync('packages')
  .map((name) => `packages/${name}`)
  .concat('conformance')
  .filter((home) => existsSync(`${home}/src`))

export default {
  forbidden: [
    forbid('file-cycle', 'No file leads back to itself.', {}, { circular: true }),
    {
      ...forbid('folder-cycle', 'No folder leads back to itself.', {}, { circular: true }),
      scope: 'folder',
    },
    forbid(
      'unresolved',
      'An import that is not found would escape these rules.',
      {},
      { couldNotResolve: true },
    ),
    forbid(
      'unplaced-package',
      'Give the package its row in .dependency-cruiser.js.',
      { path: '^packages/', pathNot: inPackages(PACKAGES.flat()) },
      {},
    ),
    ...PACKAGES.flatMap((row, index) =>
      row.map((name) => packageRule(name, PACKAGES.slice(0, index).flat())),
    ),
    forbid(
      'dialect-in-front',
      'Of the fronts, only the drop-ins import a dialect. The rest ask @yref/project.',
      {
        path: inPackages(FRONTS),
        pathNot: `^packages/cli/src/${anyOf(['bins/yaml-reference-cli.ts', 'bins/yamlplus-flatten.ts'])}`,
      },
      { path: inPackages(DIALECTS) },
    ),
    ...homes.flatMap((home) => folderRules(home)),
    ...folderRules('packages/project/src/edit', 'packages/project/src/edit'),
  ],
  options: {
    tsPreCompilationDeps: true,
    // It leads the packages' names, and core's conditional imports, to their sources.
    tsConfig: { fileName: 'tsconfig.layers.json' },
    exclude: {
      path: [
        'node_modules/',
        '^packages/testing/',
        '\\.test(?:-d)?\\.ts$',
        '^(?:packages/[^/]+|conformance)/(?!src(?:/|$))',
      ],
    },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'types', 'default'],
    },
  },
}
