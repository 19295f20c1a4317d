const MOST_COMPARISONS = 200_000

/**
 * Limits how many "did you mean" guesses one load makes. Comparing each of many missing names with
 * all others takes quadratic time.
 */
export class GuessBudget {
  #spent = 0

  /** Whether a guess among this many candidates may still be made. The first always may. */
  allows(candidates: number): boolean {
    const isAllowed = this.#spent < MOST_COMPARISONS
    this.#spent += candidates
    return isAllowed
  }
}
