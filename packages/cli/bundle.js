// Bundles the commands, so that they start quickly and need no node_modules. CommonJS starts faster
// than ESM, and can load a heavy library at the moment when it is first used.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { noticesOf } from '../../scripts/notices.js'

const require = createRequire(import.meta.url)
const { version } = require('./package.json')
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
const vendors = [SERVER, '@yref/json-schema', 'yaml', 'fast-glob', 'chokidar', 'ignore', 'diff']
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

rmSync('dist/vendor', { recursive: true, force: true })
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
        resolveDir: name === 'yaml' ? core : project,
      },
      outfile: `dist/vendor/${fileOf(name)}.cjs`,
    }),
  ),
  build({
    ...common,
    entryPoints: ['src/bins/*.ts'],
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    define: { YREF_VERSION: JSON.stringify(version) },
    plugins: [lazyVendors],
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
