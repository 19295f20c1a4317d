import path from 'node:path'

const inPackages = (name) => path.join(import.meta.dirname, '../packages', name)

/** Vite aliases that lead the packages' names to their sources, and not to the bundles. */
export const sourceAliases = [
  { find: '#platform', replacement: inPackages('core/src/platform/node.ts') },
  { find: './on-demand.cjs', replacement: inPackages('core/dist/on-demand.cjs') },
  { find: '#disk', replacement: inPackages('core/src/files/node-fs.ts') },
  { find: '@yref/project/internal', replacement: inPackages('project/src/internal.ts') },
  {
    find: /^@yref\/(?!conformance|cli|testing)([\w-]+)$/,
    replacement: inPackages('$1/src/index.ts'),
  },
]
