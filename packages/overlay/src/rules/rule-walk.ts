import type { Pattern, Rule } from './rule.js'

/** How far into a pattern a path has come. */
type Progress = readonly [pattern: Pattern, step: number]

const NO_RULE: Rule = {}

/** Some patterns, as seen from one place of a merge. Each step down is worked out once. */
export class RuleWalk {
  /** The walk where no pattern can fit any more. */
  static readonly NONE = new RuleWalk([])

  /** The patterns that fit this place, in their order. */
  readonly fitting: readonly Pattern[]
  /** The last one's rule. */
  readonly rule: Rule
  readonly #progress: readonly Progress[]
  readonly #below = new Map<string | undefined, RuleWalk>()
  readonly #names: ReadonlySet<string | undefined>

  private constructor(start: readonly Progress[]) {
    const reached = new Map<Pattern, Set<number>>()
    for (const [pattern, first] of start) {
      const steps = reached.get(pattern) ?? new Set<number>()
      reached.set(pattern, steps.add(first))
      // `**` may also stand for nothing.
      for (let step = first; pattern.steps[step] === '**'; step++) steps.add(step + 1)
    }
    this.#progress = [...reached].flatMap(([pattern, steps]) =>
      [...steps].map((step): Progress => [pattern, step]),
    )
    this.#names = new Set(this.#progress.map(([{ steps }, step]) => steps[step]))
    this.fitting = this.#progress.flatMap(([pattern, step]) =>
      step === pattern.steps.length ? pattern : [],
    )
    this.rule = this.fitting.at(-1)?.rule ?? NO_RULE
  }

  /** The walk at the top of a merge. */
  static from(patterns: readonly Pattern[]): RuleWalk {
    return patterns.length > 0
      ? new RuleWalk(patterns.map((pattern) => [pattern, 0]))
      : RuleWalk.NONE
  }

  /** The walk at a key, or with none at an item. */
  enter(key?: string): RuleWalk {
    if (this === RuleWalk.NONE) return this
    // All the keys that no pattern names lead to the same.
    const name = this.#names.has(key) ? key : undefined
    let next = this.#below.get(name)
    if (next) return next
    const progress = this.#progress.flatMap(([pattern, step]): Progress[] => {
      const wanted = pattern.steps[step]
      if (wanted === '**') return [[pattern, step]]
      return wanted === '*' || (wanted !== undefined && wanted === name)
        ? [[pattern, step + 1]]
        : []
    })
    this.#below.set(name, (next = progress.length > 0 ? new RuleWalk(progress) : RuleWalk.NONE))
    return next
  }
}
