import path from 'node:path'
import { byCodePoint, type FileSystem } from '@yref/core'
import type { Ignore } from 'ignore'
import { foldersUpFrom, isInside, kindOf, realKindOf } from './real-path.js'

const LARGEST_IGNORE_FILE = 2 ** 20

/** The rules of one ignore file, and the folder that they start from. */
type Rules = readonly (readonly [folder: string, ignore: Ignore])[]

/** Whether a name is that of a YAML file. */
export function isYamlName(name: string): boolean {
  return /\.ya?ml$/i.test(name)
}

/**
 * The YAML files beneath a real folder, those of each folder before its subfolders. It leaves out
 * what git ignores, `node_modules`, names that start with a dot, and links to folders. With
 * `within`, it gives only that file, or those in that folder.
 */
export async function* yamlFilesIn(
  fs: FileSystem,
  top: string,
  within = top,
): AsyncGenerator<string> {
  const pending: [string, Rules][] = [[top, await rulesAbove(fs, top)]]
  for (const [folder, outer] of pending) {
    const entries = await Promise.resolve()
      .then(() => fs.list(folder))
      // A folder that cannot be listed holds no entry that could be read.
      .catch(() => [])
    const hasRules = entries.some(({ name }) => name === '.gitignore')
    const rules = hasRules ? [...outer, ...(await rulesIn(fs, folder, '.gitignore'))] : outer
    for (const { name, kind } of entries.toSorted((a, b) => byCodePoint(a.name, b.name))) {
      if (
        name.startsWith('.') ||
        name === 'node_modules' ||
        (kind !== 'folder' && !isYamlName(name))
      )
        continue
      const file = path.join(folder, name)
      if (within !== top && !isInside(within, file) && !isInside(file, within)) continue
      if (isIgnored(rules, file, kind === 'folder')) continue
      if (kind === 'folder') pending.push([file, rules])
      else if (kind === 'file' || (await realKindOf(fs, file)) === 'file') yield file
    }
  }
}

/** A folder that is named is looked into even if it is ignored, so a rule that hides it whole is void. */
async function rulesAbove(fs: FileSystem, top: string): Promise<Rules> {
  const folders: string[] = []
  for await (const folder of foldersUpFrom(fs, top)) folders.unshift(folder)
  const [root = top] = folders
  if (!(await kindOf(fs, path.join(root, '.git')))) return []
  const files = [
    rulesIn(fs, root, '.git/info/exclude'),
    ...folders.slice(0, -1).map((folder) => rulesIn(fs, folder, '.gitignore')),
  ]
  return (await Promise.all(files))
    .flat()
    .filter((rule) => rule[0] === top || !isIgnored([rule], top, true))
}

async function rulesIn(fs: FileSystem, folder: string, name: string): Promise<Rules> {
  const file = path.join(folder, name)
  if ((await kindOf(fs, file)) !== 'file') return []
  // Its types describe an ES module, and its CommonJS export has itself as `default` to match.
  const { default: library } = await import('ignore')
  const ignore = library.default
  const text = new TextDecoder().decode(await fs.read(file, LARGEST_IGNORE_FILE))
  return [[folder, ignore({ ignoreCase: false, allowRelativePaths: true }).add(text)]]
}

/** The nearest file that speaks of a path has the last word. */
function isIgnored(rules: Rules, file: string, isFolder: boolean): boolean {
  for (const [folder, ignore] of rules.toReversed()) {
    const name = path.relative(folder, file).replaceAll(path.sep, '/')
    const { ignored, unignored } = ignore.test(isFolder ? `${name}/` : name)
    if (ignored || unignored) return ignored
  }
  return false
}
