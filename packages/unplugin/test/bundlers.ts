import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Options } from '@yref/unplugin'
import forEsbuild from '@yref/unplugin/esbuild'
import forRollup from '@yref/unplugin/rollup'
import forVite from '@yref/unplugin/vite'
import forWebpack from '@yref/unplugin/webpack'
import * as esbuild from 'esbuild'
import * as rollup from 'rollup'
import * as vite from 'vite'
import { onTestFinished } from 'vitest'
import webpack from 'webpack'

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
  build(root: string, options?: Options): Promise<Build>
  /** Reports every build until the test ends. */
  watch(root: string, options: Options, onBuild: (build: Build) => void): Promise<void>
}

// The output is inside the project, where a careless watcher would be set off by it.
const outputOf = (root: string) => join(root, 'dist/main.js')
const codeOf = (root: string) => readFileSync(outputOf(root), 'utf8')

type Failure = Pick<rollup.RollupError, 'message' | 'stack' | 'frame' | 'loc'>

function failure(error: Failure & { errors?: Failure[] }) {
  const { message, stack, frame, loc } = error.errors?.[0] ?? error
  const place = loc && `${loc.file}:${loc.line}:${loc.column}`
  return { error: [message, frame, stack].join('\n'), place }
}

const rollupConfig = (root: string, options: Options | undefined, warnings: string[]) => ({
  input: join(root, 'main.js'),
  output: { file: outputOf(root) },
  plugins: [forRollup(options)],
  onwarn: ({ message }: rollup.RollupLog) => void warnings.push(message),
})

const viteConfig = (
  root: string,
  options: Options | undefined,
  warnings: string[],
  watch: object | null,
): vite.InlineConfig => ({
  root,
  configFile: false,
  logLevel: 'silent',
  plugins: [forVite(options)],
  build: {
    watch,
    rolldownOptions: {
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
    logLevel: 'silent',
    plugins: [
      forEsbuild(options),
      {
        name: 'observer',
        setup: (build) =>
          build.onEnd(async (result) => {
            const warnings = result.warnings.map(({ text }) => text)
            if (result.errors.length === 0) return done({ code: codeOf(root), warnings })
            const shown = await esbuild.formatMessages(result.errors, { kind: 'error' })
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
  }) satisfies esbuild.BuildOptions

export const webpackConfig = (root: string, options?: Options): webpack.Configuration => ({
  mode: 'development',
  devtool: false,
  context: root,
  entry: './main.js',
  output: { path: join(root, 'dist') },
  plugins: [forWebpack(options)],
})

function webpackBuild(root: string, error: Error | null, stats?: webpack.Stats): Build {
  if (!stats) throw error
  const { errors = [], warnings = [] } = stats.toJson({ errorDetails: true })
  return {
    ...(errors[0]
      ? { error: [errors[0].message, errors[0].details].join('\n') }
      : { code: codeOf(root) }),
    warnings: warnings.map(({ message }) => message),
  }
}

export const runWebpack = (root: string, config: webpack.Configuration) =>
  new Promise<Build>((done) =>
    webpack(config, (error, stats) => done(webpackBuild(root, error, stats))),
  )

export const bundlers: Bundler[] = [
  {
    name: 'rollup',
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
  },
  {
    name: 'vite',
    async build(root, options) {
      const warnings: string[] = []
      return vite.build(viteConfig(root, options, warnings, null)).then(
        () => ({ code: codeOf(root), warnings }),
        (error) => ({ ...failure(error), warnings }),
      )
    },
    async watch(root, options, onBuild) {
      const watcher = await vite.build(viteConfig(root, options, [], {}))
      if (!('on' in watcher)) throw new Error('vite did not start to watch')
      onTestFinished(() => watcher.close())
      watcher.on('event', (event) => {
        if (event.code === 'BUNDLE_END') onBuild({ code: codeOf(root), warnings: [] })
        if (event.code === 'ERROR') onBuild({ ...failure(event.error), warnings: [] })
      })
    },
  },
  {
    name: 'esbuild',
    build: (root, options) =>
      new Promise((done, fail) => {
        esbuild.build(esbuildConfig(root, options, done)).catch(fail)
      }),
    async watch(root, options, onBuild) {
      const context = await esbuild.context(esbuildConfig(root, options, onBuild))
      onTestFinished(() => context.dispose())
      await context.watch()
    },
  },
  {
    name: 'webpack',
    build: (root, options) => runWebpack(root, webpackConfig(root, options)),
    async watch(root, options, onBuild) {
      const watching = webpack(webpackConfig(root, options)).watch({}, (error, stats) =>
        onBuild(webpackBuild(root, error, stats)),
      )
      onTestFinished(() => new Promise((done) => watching?.close(() => done())))
    },
  },
]
