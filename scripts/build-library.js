// Builds the library in the working directory, for `import` and for `require`. Node takes a
// millisecond or more to load a module, so each format is one file. See docs/explanation/architecture.md.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { build } from 'esbuild'
import { jsYamlParser } from './js-yaml-parser.js'

import { noticesOf } from './notices.js'

const TYPES = 'dist/types'
const { imports, main, devDependencies = {} } = JSON.parse(fs.readFileSync('package.json', 'utf8'))
const hasPlatforms = imports?.['#platform'] !== undefined

const hasInternal = fs.existsSync('src/internal.ts')

const formats = {
  js: { format: 'esm' },
  cjs: {
    format: 'cjs',
    platform: 'node',
    inject: [path.join(import.meta.dirname, 'node-globals.js')],
    // esbuild exports getters, which `jest.spyOn` cannot replace.
    footer: {
      js: "module.exports = Object.defineProperty({ ...module.exports }, '__esModule', { value: true });",
    },
  },
}

/** A dev dependency that the source imports goes into the bundle, so that users need not install it. */
const bundledLibraries = {
  name: 'bundled-libraries',
  setup({ onResolve }) {
    onResolve({ filter: /^[@a-z]/ }, ({ path: name }) => {
      const [library] = /^(?:@[^/]+\/)?[^/]+/.exec(name)
      const isBundled = library in devDependencies && !library.startsWith('@yref/')
      return isBundled ? undefined : { external: true }
    })
  },
}

function bundle(name, extension) {
  // The two entries share one chunk. Only our own fronts import `internal`, and they are ES modules.
  const output =
    hasInternal && extension === 'js'
      ? { entryPoints: ['src/index.ts', 'src/internal.ts'], outdir: 'dist', splitting: true }
      : { entryPoints: ['src/index.ts'], outfile: `dist/${name}.${extension}` }
  return build({
    ...output,
    bundle: true,
    target: 'es2023',
    metafile: true,
    logLevel: 'warning',
    plugins: [jsYamlParser, bundledLibraries],
    ...formats[extension],
    ...(hasPlatforms && {
      external: ['./on-demand.cjs'],
      alias: {
        '#platform': `./src/platform/${name}.ts`,
        '#disk': `./src/files/${name === 'node' ? 'node-fs' : 'no-disk'}.ts`,
      },
    }),
  })
}

/**
 * Two sets of declarations would disagree on private fields and unique symbols. So there is one,
 * marked as CommonJS, which an ES module may import too.
 */
function declare() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = ['--emitDeclarationOnly', '--declarationDir', TYPES]
  const { status } = spawnSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
  fs.writeFileSync(`${TYPES}/package.json`, '{ "type": "commonjs" }\n')
  for (const entry of hasInternal ? ['index', 'internal'] : ['index'])
    fs.writeFileSync(`dist/${entry}.d.ts`, `export * from './types/${entry}.js'\n`)
}

/** TypeScript's `node10` resolution does not know `imports`. */
function spellOutPlatform() {
  const names = fs.readdirSync(TYPES, { recursive: true }).filter((name) => name.endsWith('ts'))
  for (const name of names) {
    const file = path.join(TYPES, name)
    const up = '../'.repeat(name.split(path.sep).length - 1) || './'
    const text = fs.readFileSync(file, 'utf8')
    fs.writeFileSync(
      file,
      text.replace(
        /(['"])(#\w+)\1/g,
        (_all, _quote, name) => `'${imports[name].replace('./dist/', up)}'`,
      ),
    )
  }
}

fs.rmSync('dist', { recursive: true, force: true })
declare()
const builds = await Promise.all(
  hasPlatforms
    ? [bundle('node', 'js'), bundle('node', 'cjs'), bundle('browser', 'js')]
    : [bundle('index', 'js'), bundle('index', 'cjs')],
)
if (hasPlatforms) {
  spellOutPlatform()
  await build({ entryPoints: ['src/platform/on-demand.cts'], outfile: 'dist/on-demand.cjs' })
}
const notices = noticesOf(builds)
if (notices) fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices)
// Jest's jsdom asks as a browser bundler does. Only a bundler heeds the `browser` field, which leads
// back to the ES module, and only for a relative path. So `exports` names this step in between.
fs.writeFileSync('dist/require.cjs', `module.exports = require('./${path.basename(main)}')\n`)
