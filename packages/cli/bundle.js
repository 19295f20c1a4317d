// Bundles the commands, so that they start quickly and need no node_modules. CommonJS starts faster
// than ESM, and can load a heavy library at the moment when it is first used.
import { execFileSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { noticesOf } from '../../scripts/notices.js'

const require = createRequire(import.meta.url)
const { bin, version } = require('./package.json')
const [core, project, jsonSchema] = ['core', 'project', 'json-schema'].map((name) =>
  dirname(require.resolve(`@yref/${name}/package.json`)),
)
const common = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  metafile: true,
  logLevel: 'warning',
}

/** Each is a file of its own, so that a run which does not need it does not even parse it. */
const SERVER = '@yref/language-server'
const vendors = [
  SERVER,
  '@yref/json-schema',
  'yaml',
  'fast-glob',
  'chokidar',
  'ignore',
  'diff',
  'brace-expansion',
  'import-meta-resolve',
]
const fileOf = (name) => name.replace('@yref/', '')

const lazyVendors = {
  name: 'lazy-vendors',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\/vendor\// }, () => ({ external: true }))
    onResolve({ filter: /^[@a-z]/ }, ({ path }) =>
      vendors.includes(path) ? { path, namespace: 'vendor', sideEffects: false } : undefined,
    )
    onLoad({ filter: /./, namespace: 'vendor' }, ({ path }) => ({
      contents: `module.exports = require('./vendor/${fileOf(path)}.cjs')`,
    }))
  },
}

/** commander loads this at once, for a kind of subcommand that yref has none of. */
const noChildProcess = {
  name: 'no-child-process',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: 'unused' } : undefined,
    )
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }))
  },
}

/** esbuild would copy every property of these modules, for each of the sixty files that import one. */
const sharedBuiltIns = {
  name: 'shared-built-ins',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:(?:fs|path|url)$/ }, ({ path, namespace, kind }) =>
      namespace === 'file' && kind === 'import-statement'
        ? { path, namespace: 'built-in' }
        : undefined,
    )
    onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: `export { ${Object.keys(require(path))} } from '${path}'; export default require('${path}')`,
    }))
  },
}

/** What a user's module may import without installing it. A run that has no module reads none. */
const libraries = Object.keys({
  ...require('./package.json').devDependencies,
  ...require('@yref/project/package.json').dependencies,
}).filter((name) => name.startsWith('@yref/') && name !== SERVER)

const siblingLibraries = {
  name: 'sibling-libraries',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/vendor\// }, ({ path }) => ({ path: `.${path}`, external: true }))
    onResolve({ filter: /^@yref\// }, ({ path }) =>
      libraries.includes(path)
        ? { path: `${path.replace('@yref', '.')}.cjs`, external: true }
        : undefined,
    )
  },
}

for (const name of readdirSync('dist'))
  if (name === 'vendor' || name.endsWith('.bin')) rmSync(`dist/${name}`, { recursive: true })
const builds = await Promise.all([
  build({
    ...common,
    entryPoints: libraries.map((name) => ({
      in: fileURLToPath(import.meta.resolve(name)),
      out: name.replace('@yref/', ''),
    })),
    outdir: 'dist/libraries',
    outExtension: { '.js': '.cjs' },
    plugins: [siblingLibraries, lazyVendors],
  }),
  ...vendors.map((name) =>
    build({
      ...common,
      stdin: {
        contents: `module.exports = require('${name}')`,
        resolveDir: name in require('@yref/core/package.json').dependencies ? core : project,
      },
      outfile: `dist/vendor/${fileOf(name)}.cjs`,
    }),
  ),
  build({
    ...common,
    entryPoints: Object.keys(bin).map((name) => `src/bins/${name}.ts`),
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    define: { YREF_VERSION: JSON.stringify(version) },
    // V8 scans every character at each start. Names stay, for profiles and bug reports.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: 'none',
    plugins: [lazyVendors, noChildProcess, sharedBuiltIns],
  }),
  build({
    ...common,
    entryPoints: ['src/index.ts'],
    outdir: 'dist',
    format: 'esm',
    banner: {
      js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
    },
    plugins: [lazyVendors],
  }),
])

// bin/launch.cjs runs each command as a script, with its bytecode, and imports on its behalf.
const WARM_UP = {
  yref: ['get', 'app.yaml', 'one'],
  'yaml-reference-cli': ['app.yaml'],
  'yamlplus-flatten': ['-r', '.', 'xref.yaml'],
}
for (const [name, args] of Object.entries(WARM_UP)) {
  const file = `dist/${name}.cjs`
  const code = readFileSync(file, 'utf8')
  if (/[^\0-\x7f]/.test(code)) throw new Error(`${file} is not ASCII`)
  writeFileSync(file, code.replace(/(?<=[=(]|await |return )import\(/g, 'importModule('))
  execFileSync(process.execPath, ['../warm-up.cjs', name, ...args], { cwd: 'warm-up' })
}

// Imported as it is, CommonJS would give all of its exports as the default one.
for (const name of libraries) {
  const file = name.replace('@yref/', '')
  const names = Object.keys(await import(name))
  const lines = [
    `import library from './${file}.cjs'`,
    `export const { ${names.filter((each) => each !== 'default').join(', ')} } = library`,
    names.includes('default') ? 'export default library.default\n' : '',
  ]
  writeFileSync(`dist/libraries/${file}.mjs`, lines.join('\n'))
}

// These two are bundled, not installed, so their declarations must come along too.
cpSync(join(project, 'dist/types'), 'dist/project', { recursive: true })
cpSync(join(jsonSchema, 'dist/types'), 'dist/project/json-schema', { recursive: true })
const repoint = (file, name, to) =>
  writeFileSync(file, readFileSync(file, 'utf8').replace(`'${name}'`, `'${to}'`))
repoint('dist/index.d.ts', '@yref/project', './project/index.js')
repoint('dist/project/index.d.ts', '@yref/json-schema', './json-schema/index.js')

cpSync(join(project, 'yref.config.schema.json'), 'dist/yref.config.schema.json')

// These two have libraries inside their own bundles.
const NOTICES = 'dist/THIRD-PARTY-LICENSES.txt'
const inner = [core, jsonSchema].map((folder) => readFileSync(join(folder, NOTICES), 'utf8'))
writeFileSync(NOTICES, [noticesOf(builds), ...inner].join('\n\n'))
