import fs from 'node:fs'
import path from 'node:path'
import { YrefError, type Resolution } from '@yref/core'
import { realPathSync } from '../system/real-path.js'
import { relativeName } from './names.js'

/** A name that means only itself in the arguments of Make's functions. */
const PLAIN = /^(?!~)[\p{L}\p{N}\p{M}_./@+~-]+$/u

/** The lines of a Make rule that has `target` depend on all that could change a result. */
export function depfile({ entry, dependencies }: Resolution, target: string | undefined): string[] {
  target ??= relativeName(entry.path).replace(/(?:\.ya?ml)?$/i, '.json')
  const files = new Set(dependencies.files)
  // Each name, with the tests of which one must hold for its time to count. With none, it always does.
  const tests = new Map<string, string[]>([...files].map((file) => [relativeName(file), []]))
  const add = (name: string, test?: string): void => {
    const before = tests.get(name)
    tests.set(name, test === undefined || before?.length === 0 ? [] : [...(before ?? []), test])
  }

  // A folder's time changes when a name in it does, which is when a glob may match differently.
  const home = findRealName(path.dirname(target))
  for (const folder of new Set(dependencies.globs.flatMap((glob) => glob.folders))) {
    const name = relativeName(folder)
    add(name, name === home ? listingDiffers(name, path.basename(target)) : undefined)
  }
  // Make sees only the time of what a link leads to, but repointing it changes its folder's too.
  for (const link of dependencies.links) add(relativeName(path.dirname(link)), leadsElsewhere(link))

  // `!xref "a.yaml#x"` looks for a file of that whole name first, which is not worth a line.
  const missing = dependencies.missing
    .filter((name) => !files.has(name.replace(/#[^#]*$/, '')))
    .map((name) => relativeName(name))
  // An absent path counts once it exists. One that a function cannot take always counts, which is safe.
  const isAwkward = (name: string): boolean => /[,()#]/.test(name)
  for (const name of missing.filter(isAwkward)) add(name)
  const mayAppear = missing
    .filter((name) => !isAwkward(name))
    .map((name) => forMake(name, false))
    .map((name) => `$(if $(wildcard ${name}),${name})`)

  const prerequisites = [...tests].map(([name, any]) =>
    any.length === 0 ? forMake(name, false) : `$(if ${any.join('')},${name})`,
  )
  return [
    [`${forMake(target, true)}:`, ...prerequisites, ...mayAppear].join(' \\\n  '),
    '',
    // With these empty rules, a deleted file causes a rebuild and not an error.
    ...[...tests.keys()].map((name) => `${forMake(name, true)}:`),
  ]
}

/**
 * A Make test for whether a folder's names have changed. Its time cannot tell, since writing the
 * target or the depfile changes that too.
 */
function listingDiffers(folder: string, target: string): string | undefined {
  if (!fs.existsSync(folder)) return undefined
  const names = fs.readdirSync(folder).filter((name) => name !== target)
  if (![folder, target, ...names].every((name) => PLAIN.test(name))) return undefined
  const then = names.sort().join(' ')
  const now = `$(notdir $(wildcard ${folder}/* ${folder}/.*))`
  return `$(filter-out . .. ${target} ${then},${now})$(filter-out ${now},${then})`
}

function leadsElsewhere(link: string): string | undefined {
  const [from, to] = [relativeName(link), findRealName(link)]
  if (to === undefined || !PLAIN.test(from) || !PLAIN.test(to)) return undefined
  return `$(filter-out $(realpath ${from}),$(realpath ${to}))`
}

function findRealName(name: string): string | undefined {
  return fs.existsSync(name) ? relativeName(realPathSync(name)) : undefined
}

function forMake(name: string, isTarget: boolean): string {
  if (/[\p{Cc};\\]|\)$/u.test(name)) {
    throw new YrefError('bad-path', `Make has no way to spell the name "${name}"`, {
      help: 'rename the file, or use --format json',
    })
  }
  const special = isTarget ? /[ #:*?[\]%]/g : /[ #:*?[\]|]/g
  // Make looks for "=" before it expands, and has no escape for it.
  return name
    .replace(/^~/, './~')
    .replace(special, '\\$&')
    .replaceAll('$', '$$$$')
    .replaceAll('=', '$(strip =)')
}
