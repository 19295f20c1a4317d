/** Seeded choices, so that a case can be made again from its seed. */
export class Dice {
  #state: number

  constructor(seed: number) {
    this.#state = seed
  }

  /** An integer from 0 to just under `bound`. */
  below(bound: number): number {
    this.#state = (this.#state + 0x9e3779b9) | 0
    const mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b)
    const remixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return ((remixed ^ (remixed >>> 16)) >>> 0) % bound
  }

  /** True once in so many times. */
  oneIn(times: number): boolean {
    return this.below(times) === 0
  }

  /** One of the choices. */
  pick(choices: readonly string[]): string {
    return choices[this.below(choices.length)] ?? ''
  }

  /** Makes from `least` to `most` things. */
  some(least: number, most: number, make: () => string): string[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make)
  }
}
