import fs from 'node:fs'
import path from 'node:path'
import fastGlob from 'fast-glob'

export const ROOT = path.resolve(import.meta.dirname, '../..')

export const read = (name: string) => fs.readFileSync(path.join(ROOT, name), 'utf8')

export const find = (...patterns: string[]) =>
  fastGlob.sync(patterns, { cwd: ROOT, ignore: ['**/node_modules', '**/dist', 'docs/api'] }).sort()

/** The folder and the manifest of each package that is published. */
export const PACKAGES = find('{packages/*,conformance}/package.json')
  .map((name) => ({ folder: path.dirname(name), manifest: JSON.parse(read(name)) }))
  .filter(({ manifest }) => !manifest.private)

/** Every error and warning code: core's table, and those that other packages give. */
export function codes() {
  const table = read('packages/core/src/errors/codes.ts').matchAll(/^ {2}'?([a-z-]+)'?: /gm)
  const sources = find('packages/*/src/**/*.ts', '!**/*.test*.ts').map(read).join('')
  const used = sources.matchAll(/(?:new YrefError|\.warn|\bmakeWarning)\(\s*(?:\w+ \? )?'([^']+)'/g)
  return [...new Set([...table, ...used].map(([, code]) => code))].sort()
}
