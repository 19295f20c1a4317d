import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative, resolve, sep } from 'node:path'
import type { Setup } from '../steps/setup.js'

const ABSOLUTE_ARGUMENT = /(?<=!reference(?:-all)? \{ ?(?:path|glob): )\/[^\s,}]+/g

/** Writes a scenario's files to a fresh folder, which lasts until `use` ends. */
export async function withFiles<T>(setup: Setup, use: (folder: string) => Promise<T>): Promise<T> {
  const base = realpathSync(mkdtempSync(join(tmpdir(), 'yref-')))
  try {
    const folder = join(base, 'scenario')
    mkdirSync(folder)
    // A backslash would be an escape in a quoted scalar.
    const spelled = folder.replaceAll(sep, '/')
    const files = new Map(setup.files)
    if (setup.input !== undefined) files.set(setup.entry, withDecoys(setup.input, base))
    for (const [path, text] of files) {
      write(
        inside(folder, path),
        text.replaceAll('@FOLDER@', () => spelled),
      )
    }
    for (const [path, target] of setup.links) {
      const link = inside(folder, path)
      mkdirSync(dirname(link), { recursive: true })
      symlinkSync(relative(dirname(link), inside(folder, target)) || '.', link)
    }
    return await use(folder)
  } finally {
    rmSync(base, { recursive: true, force: true })
  }
}

/**
 * Upstream's scenarios name system files to show that absolute paths are refused. A decoy keeps a
 * faulty command away from those, and is valid YAML, so that reading it could not fail by luck.
 */
function withDecoys(input: string, base: string): string {
  return input.replace(ABSOLUTE_ARGUMENT, (path) => {
    const decoy = inside(join(base, 'decoy'), `.${path}`)
    write(decoy.replaceAll('*', 'any'), 'decoy: true\n')
    return decoy
  })
}

function inside(folder: string, path: string): string {
  const absolute = resolve(folder, path)
  if ((absolute + sep).startsWith(folder + sep)) return absolute
  throw new Error(`"${path}" lies outside the scenario's folder`)
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
}
