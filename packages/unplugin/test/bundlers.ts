import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Options } from '@yref/unplugin'
import forEsbuild from '@yref/unplugin/esbuild'
import forRollup from '@yref/unplugin/rollup'
import forVite from '@yref/unplugin/vite'
import forWebpack from '@yref/unplugin/webpack'
import * as esbuildNow from 'esbuild'
import * as esbuildOldest from 'esbuild-oldest'
import * as rollupNow from 'rollup'
import * as rollupOldest from 'rollup-oldest'
import * as viteNow from 'vite'
import * as vite5 from 'vite5'
import * as vite6 from 'vite6'
import * as vite7 from 'vite7'
import { onTestFinished } from 'vitest'
import webpackNow from 'webpack'
import webpackOldest from 'webpack-oldest'

/** How one build ended. `error` is all that the bundler would show. */
export interface Build {
  code?: string
  error?: string
  /** Where the bundler was told that the fault is, as `path:line:column` with columns from 0. */
  place?: string
  warnings: string[]
}

export interface Bundler {
  name: string
  /** Empty for the newest. */
  version: string
  build(root: string, options?: Options): Promise<Build>
  /** Reports every build until the test ends. */
  watch(root: string, options: Options, onBuild: (build: Build) => void): Promise<void>
}

// The output is inside the project, where a careless watcher would be set off by it.
const outputOf = (root: string) => join(root, 'dist/main.js')
const codeOf = (root: string) => readFileSync(outputOf(root), 'utf8')

type Failure = Pick<rollupNow.RollupError, 'message' | 'stack' | 'frame' | 'loc'>

function failure(error: Failure & { errors?: Failure[] }) {
  const { message, stack, frame, loc } = error.errors?.[0] ?? error
  const place = loc && `${loc.file}:${loc.line}:${loc.column}`
  return { error: [message, frame, stack].join('\n'), place }
}

const rollupConfig = (root: string, options: Options | undefined, warnings: string[]) => ({
  input: join(root, 'main.js'),
  output: { file: outputOf(root) },
  plugins: [forRollup(options)],
  onwarn: ({ message }: rollupNow.RollupLog) => void warnings.push(message),
})

const viteConfig = (
  root: string,
  options: Options | undefined,
  warnings: string[],
  watch: object | null,
  version: string,
): viteNow.InlineConfig => ({
  root,
  configFile: false,
  logLevel: 'silent',
  plugins: [forVite(options)],
  build: {
    watch,
    [version ? 'rollupOptions' : 'rolldownOptions']: {
      input: join(root, 'main.js'),
      output: { entryFileNames: 'main.js' },
      onwarn: ({ message }) => void warnings.push(message),
    },
  },
})

const esbuildConfig = (root: string, options: Options | undefined, done: (build: Build) => void) =>
  ({
    entryPoints: [join(root, 'main.js')],
    outfile: outputOf(root),
    bundle: true,
    target: 'es2022',
    logLevel: 'silent',
    plugins: [
      forEsbuild(options),
      {
        name: 'observer',
        setup: (build) =>
          build.onEnd(async (result) => {
            const warnings = result.warnings.map(({ text }) => text)
            if (result.errors.length === 0) return done({ code: codeOf(root), warnings })
            const shown = await esbuildNow.formatMessages(result.errors, { kind: 'error' })
            const at = result.errors[0]?.location
            done({
              error: shown.join(''),
              place: `${at?.file}:${at?.line}:${at?.column}`,
              warnings,
            })
          }),
      },
    ],
    absWorkingDir: root,
  }) satisfies esbuildNow.BuildOptions

export const webpackConfig = (root: string, options?: Options): webpackNow.Configuration => ({
  mode: 'development',
  devtool: false,
  context: root,
  entry: './main.js',
  output: { path: join(root, 'dist') },
  plugins: [forWebpack(options)],
})

function webpackBuild(root: string, error: Error | null, stats?: webpackNow.Stats): Build {
  if (!stats) throw error
  const { errors = [], warnings = [] } = stats.toJson({ errorDetails: true })
  return {
    ...(errors[0]
      ? { error: [errors[0].message, errors[0].details].join('\n') }
      : { code: codeOf(root) }),
    warnings: warnings.map(({ message }) => message),
  }
}

export const runWebpack = (root: string, config: webpackNow.Configuration, webpack = webpackNow) =>
  new Promise<Build>((done) =>
    webpack(config, (error, stats) => done(webpackBuild(root, error, stats))),
  )

const rollupOf = (rollup: typeof rollupNow, version = ''): Bundler => ({
  name: 'rollup',
  version,
  async build(root, options) {
    const warnings: string[] = []
    const config = rollupConfig(root, options, warnings)
    return rollup
      .rollup(config)
      .then((bundle) => bundle.write(config.output))
      .then(
        () => ({ code: codeOf(root), warnings }),
        (error) => ({ ...failure(error), warnings }),
      )
  },
  async watch(root, options, onBuild) {
    const watcher = rollup.watch(rollupConfig(root, options, []))
    onTestFinished(() => watcher.close())
    watcher.on('event', (event) => {
      if (event.code === 'BUNDLE_END') onBuild({ code: codeOf(root), warnings: [] })
      if (event.code === 'ERROR') onBuild({ ...failure(event.error), warnings: [] })
    })
  },
})

const viteOf = (vite: typeof viteNow, version = ''): Bundler => ({
  name: 'vite',
  version,
  async build(root, options) {
    const warnings: string[] = []
    return vite.build(viteConfig(root, options, warnings, null, version)).then(
      () => ({ code: codeOf(root), warnings }),
      (error) => ({ ...failure(error), warnings }),
    )
  },
  async watch(root, options, onBuild) {
    const watcher = await vite.build(viteConfig(root, options, [], {}, version))
    if (!('on' in watcher)) throw new Error('vite did not start to watch')
    onTestFinished(() => watcher.close())
    watcher.on('event', (event) => {
      if (event.code === 'BUNDLE_END') onBuild({ code: codeOf(root), warnings: [] })
      if (event.code === 'ERROR') onBuild({ ...failure(event.error), warnings: [] })
    })
  },
})

const esbuildOf = (esbuild: typeof esbuildNow, version = ''): Bundler => ({
  name: 'esbuild',
  version,
  build: (root, options) =>
    new Promise((done, fail) => {
      esbuild.build(esbuildConfig(root, options, done)).catch(fail)
    }),
  async watch(root, options, onBuild) {
    const context = await esbuild.context(esbuildConfig(root, options, onBuild))
    onTestFinished(() => context.dispose())
    await context.watch()
  },
})

const webpackOf = (webpack: typeof webpackNow, version = ''): Bundler => ({
  name: 'webpack',
  version,
  build: (root, options) => runWebpack(root, webpackConfig(root, options), webpack),
  async watch(root, options, onBuild) {
    const watching = webpack(webpackConfig(root, options)).watch({}, (error, stats) =>
      onBuild(webpackBuild(root, error, stats)),
    )
    onTestFinished(() => new Promise((done) => watching?.close(() => done())))
  },
})

export const bundlers = [
  rollupOf(rollupNow),
  viteOf(viteNow),
  esbuildOf(esbuildNow),
  webpackOf(webpackNow),
]

/** The other ends of the peer ranges. */
export const olderBundlers = [
  rollupOf(rollupOldest, '4.0'),
  viteOf(vite5, '5'),
  viteOf(vite6, '6'),
  viteOf(vite7, '7'),
  esbuildOf(esbuildOldest, '0.19'),
  webpackOf(webpackOldest, '5.76'),
]
