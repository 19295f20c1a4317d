// Writes the repository's address into each package that is about to be published. npm shows it, and
// accepts provenance only from the repository that a package names.
import fs from 'node:fs'
import path from 'node:path'
import process from 'node:process'
import { published, repository, root } from './published.js'

if (!repository?.startsWith('https://')) {
  process.stderr.write(
    'Set the address first: npm pkg set repository=https://github.com/OWNER/NAME\n',
  )
  process.exit(2)
}

function rewrite(folder, name, change) {
  const file = path.join(root, folder, name)
  fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')))
}

for (const folder of [...published.map((each) => each.folder), 'packages/vscode']) {
  const address = {
    repository: { type: 'git', url: `git+${repository}.git`, directory: folder },
    homepage: `${repository}/tree/main/${folder}#readme`,
    bugs: `${repository}/issues`,
  }
  rewrite(
    folder,
    'package.json',
    (text) => `${JSON.stringify({ ...JSON.parse(text), ...address }, null, 2)}\n`,
  )
  // On npm, a README stands alone.
  rewrite(folder, 'README.md', (text) =>
    text.replace(
      /(?<=\]\()(?!https?:|#)[^)]+/g,
      (link) => `${repository}/blob/main/${path.posix.join(folder, link)}`,
    ),
  )
}
