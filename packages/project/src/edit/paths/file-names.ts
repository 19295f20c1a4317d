import path from 'node:path'
import { PROJECT_FILE } from '../../config/project-file.js'
import type { Target } from '../../config/target.js'
import { isYamlName } from '../../disk/yaml-files.js'

/** Names that Windows keeps for its devices, with any extension. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i
/** Far enough below the 255 bytes that disks allow, at four bytes a letter. */
const LONGEST = 56

/**
 * Gives out file names for keys. Each is safe on every system, and differs from the others by more
 * than case: `/pets/{id}` becomes `pets-id.yaml`.
 */
export class FileNamer {
  readonly #extension: string
  readonly #taken: Set<string>
  readonly #counts = new Map<string, number>()

  /** The names have the extension of a target's file, and none has a meaning of its own, as `secrets.yaml` has. */
  constructor({ options }: Target, file: string, taken: readonly string[] = []) {
    const secrets = (options.plugins ?? []).flatMap(({ secretFiles = [] }) => secretFiles)
    this.#extension = isYamlName(file) ? path.extname(file) : '.yaml'
    this.#taken = new Set([PROJECT_FILE, ...secrets, ...taken].map(fold))
  }

  name(key: string): string {
    const safe = key.normalize().replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, '-')
    const trimmed = Array.from(safe.replace(/^[.-]+/, ''))
      .slice(0, LONGEST)
      .join('')
      .replace(/[.-]+$/, '')
    const stem = (trimmed || 'entry').replace(DEVICE, '_$&')
    for (let count = this.#counts.get(fold(stem)) ?? 1; ; count++) {
      const name = `${stem}${count > 1 ? `-${count}` : ''}${this.#extension}`
      if (this.#taken.has(fold(name))) continue
      this.#taken.add(fold(name))
      this.#counts.set(fold(stem), count)
      return name
    }
  }
}

/** What a disk that ignores case and composition takes a name for. */
export function fold(name: string): string {
  return name.normalize('NFKD').toUpperCase().toLowerCase()
}
