// Lists the workspace's packages that go to npm, so that no script has to name them.
import fs from 'node:fs'
import path from 'node:path'

/** The repository's folder. */
export const root = path.dirname(import.meta.dirname)

const manifestIn = (folder) => path.join(root, folder, 'package.json')
const read = (folder) => JSON.parse(fs.readFileSync(manifestIn(folder), 'utf8'))

function foldersOf(pattern) {
  if (!pattern.endsWith('/*')) return [pattern]
  const parent = pattern.slice(0, -1)
  return fs.readdirSync(path.join(root, parent)).map((name) => parent + name)
}

/** The package.json of each, with its `folder`. */
export const published = read('.')
  .workspaces.flatMap(foldersOf)
  .filter((folder) => fs.existsSync(manifestIn(folder)))
  .map((folder) => ({ ...read(folder), folder }))
  .filter((manifest) => !manifest.private)

/** The repository's web address, if it has been set. The root's package.json is the one place for it. */
export const repository = read('.').repository?.replace(/^git\+|(?:\.git)?\/?$/g, '')
