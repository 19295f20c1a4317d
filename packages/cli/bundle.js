// Bundles the commands, so that they start quickly and need no node_modules. CommonJS starts faster
// than ESM, and can load a heavy library at the moment when it is first used.
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { noticesOf } from '../../scripts/notices.js'

const require = createRequire(import.meta.url)
const { version } = require('./package.json')
const [core, project] = ['core', 'project'].map((name) =>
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
const forSchemas = ['ajv-formats/dist/formats.js', 'json-schema-library/remotes', 'fast-uri']
const SERVER = '@yref/language-server'
const vendors = [SERVER, 'yaml', 'fast-glob', 'chokidar', 'ignore', 'diff', ...forSchemas]
const fileOf = (name) => (forSchemas.includes(name) ? 'json-schema' : name.replace('@yref/', ''))

const lazyVendors = {
  name: 'lazy-vendors',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\/vendor\// }, () => ({ external: true }))
    onResolve({ filter: /^[@a-z]/ }, ({ path }) =>
      vendors.includes(path) ? { path, namespace: 'vendor' } : undefined,
    )
    onLoad({ filter: /./, namespace: 'vendor' }, ({ path }) => ({
      contents: `module.exports = require('./vendor/${fileOf(path)}.cjs')['${path}']`,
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
  ...[...new Set(vendors.map(fileOf))].map((file) => {
    const names = vendors.filter((name) => fileOf(name) === file)
    const contents = names.map((name) => `exports['${name}'] = require('${name}')`).join('\n')
    return build({
      ...common,
      stdin: { contents, resolveDir: file === 'yaml' ? core : project },
      outfile: `dist/vendor/${file}.cjs`,
    })
  }),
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

// @yref/project is bundled, not installed, so its declarations must come along too.
cpSync(join(project, 'dist/types'), 'dist/project', { recursive: true })
const declarations = readFileSync('dist/index.d.ts', 'utf8')
writeFileSync('dist/index.d.ts', declarations.replace("'@yref/project'", "'./project/index.js'"))

cpSync(join(project, 'yref.config.schema.json'), 'dist/yref.config.schema.json')

// Core has a library inside its own bundle.
const inCore = readFileSync(join(core, 'dist/THIRD-PARTY-LICENSES.txt'), 'utf8')
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', `${noticesOf(builds)}\n\n${inCore}`)
