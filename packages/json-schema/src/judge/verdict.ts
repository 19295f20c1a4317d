import type { Path } from '../json.js'
import type { FormatCheck } from '../libraries.js'
import type { Subschema } from '../subschema.js'

/** One way in which a value breaks a schema. Its words come from the schema, never from the value. */
export interface Violation {
  readonly path: Path
  readonly message: string
  /** The value is of another type, is not a `const`, or has a key that is wrong. */
  readonly kind?: 'type' | 'constant' | 'key'
  /** The key or the value that a wrong one is probably meant to be. */
  readonly wanted?: string
  /** The keys of which one is missing. */
  readonly missing?: readonly string[]
}

/** What one schema makes of one value. */
export class Verdict {
  readonly violations: Violation[] = []
  /** The keys or indexes that the schema has dealt with, and for each whether it did so by name. */
  readonly evaluated = new Map<string | number, boolean>()
  /** The keys that the schema describes. */
  readonly declared: ReadonlyMap<string, unknown>[] = []

  /** Whether it rests on a value that is not known yet, so that a valid verdict may turn out invalid. */
  isUnsure = false
  /** Whether the value is the schema's one `const`. */
  isConstant = false
  /** How many of the value's keys hold their `const`, as `kind: Service` may. */
  constantKeys = 0

  get isValid(): boolean {
    return this.violations.length === 0
  }

  /** Takes over the violations of a part of the value. */
  report({ violations, isUnsure }: Verdict): void {
    this.isUnsure ||= isUnsure
    for (const violation of violations) this.violations.push(violation)
  }

  /** Takes over all that another schema found in the same value. */
  absorb(other: Verdict): void {
    this.report(other)
    this.isConstant ||= other.isConstant
    this.constantKeys += other.constantKeys
    for (const [key, isNamed] of other.evaluated)
      if (!this.evaluated.get(key)) this.evaluated.set(key, isNamed)
    for (const keys of other.declared) if (!this.declared.includes(keys)) this.declared.push(keys)
  }
}

/** One schema at work on one value. */
export interface Visit {
  readonly schema: Subschema
  readonly path: Path
  readonly verdict: Verdict
  readonly formats: ReadonlyMap<string, FormatCheck>
  /** Whether a value is, or holds, one that is not known yet. */
  readonly holdsUnknown: (value: unknown) => boolean
  /** Whether an `unevaluated…` keyword waits to hear from every branch. */
  readonly needsAll: boolean
  /** Records a violation, by default of the value itself. */
  readonly fail: (message: string, details?: Partial<Violation>) => void
  /** Applies another schema to the same value. */
  readonly apply: (schema: Subschema) => Verdict
  /** Applies a schema to a part of the value. */
  readonly enter: (schema: Subschema, key: string | number, part: unknown) => Verdict
}

/** The schemas of a keyword that holds a list. */
export function listSubschemas({ children }: Subschema, keyword: string): Subschema[] {
  return [...(children.get(keyword)?.values() ?? [])]
}
