// Each package keeps its own feature files. The tarball ships them all, as features/DIALECT.
import fs from 'node:fs'

fs.rmSync('features', { recursive: true, force: true })
for (const name of fs.readdirSync('../packages')) {
  const folder = `../packages/${name}/features`
  if (!fs.existsSync(folder)) continue
  // Core's scenarios use several dialects together.
  const dialect = name === 'core' ? 'mixed' : name
  fs.cpSync(folder, `features/${dialect}`, { recursive: true })
}
