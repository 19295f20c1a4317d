import { libraries } from '#platform'
import type { Matcher } from './file-system.js'

/** Matches as fast-glob does, with nothing from Node. */
export const matchPortably: Matcher = (pattern, dot, list) => {
  const compile = (glob: string): ((path: string) => boolean) =>
    libraries.picomatch()(glob, { dot, nobrace: true, posix: true })
  const isMatch = compile(pattern)
  const segments = pattern.split('/')
  const globstar = segments.indexOf('**')
  const gates = segments.slice(0, globstar).map(compile)

  const matches: string[] = []
  const folders = [{ path: '', depth: 0 }]
  for (const { path: folder, depth } of folders) {
    for (const { name, kind } of list(folder)) {
      const path = depth === 0 ? name : `${folder}/${name}`
      if (kind !== 'folder') {
        if (isMatch(path)) matches.push(path)
      } else if (gates[depth]?.(name) ?? globstar >= 0) folders.push({ path, depth: depth + 1 })
    }
  }
  return matches
}
