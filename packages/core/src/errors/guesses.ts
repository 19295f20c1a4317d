const MOST_COMPARISONS = 200_000

/** Rations "did you mean". Comparing each of many missing names with all others takes quadratic time. */
export class Guesses {
  #spent = 0

  /** Whether a guess among this many candidates may still be made. The first always may. */
  allows(candidates: number): boolean {
    const isAllowed = this.#spent < MOST_COMPARISONS
    this.#spent += candidates
    return isAllowed
  }
}
