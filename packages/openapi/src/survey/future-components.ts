import type { Locator } from '../locate/locator.js'
import { formatPointer } from '../locate/uri.js'
import { typeTarget, type Part } from './parts.js'

/**
 * The components that only the bundle will have. Descriptions are written for their bundles, so a
 * discriminator often says `#/components/schemas/Cat` where a list beside it says `./Cat.yaml`.
 */
export class FutureComponents {
  readonly #locator: Locator
  readonly #references: readonly Part[]
  /** By its local reference, a reference to each target that would have that. */
  #byPointer: Map<string, Map<string, Part>> | undefined

  constructor(locator: Locator, references: readonly Part[]) {
    this.#locator = locator
    this.#references = references
  }

  /** A reference to the one target that a broken reference names so. */
  find({ reference }: Part): Part | undefined {
    const targets = (this.#byPointer ??= this.#index()).get(reference?.text ?? '')
    return targets?.size === 1 ? [...targets.values()][0] : undefined
  }

  #index(): Map<string, Map<string, Part>> {
    const { format, entry } = this.#locator
    const byPointer = new Map<string, Map<string, Part>>()
    for (const part of this.#references) {
      const section = format.sections.get(typeTarget(part))
      const target = typeof part.link === 'object' ? part.link.target : undefined
      if (!section || !target || target.file === entry.file) continue
      const pointer = formatPointer([...section, target.listNames().at(-1) ?? ''])
      const targets = byPointer.get(pointer) ?? new Map<string, Part>()
      byPointer.set(pointer, targets.set(target.identity, part))
    }
    return byPointer
  }
}
