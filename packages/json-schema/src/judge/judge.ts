import { isRecord, type Path } from '../json.js'
import type { FormatCheck } from '../libraries.js'
import type { Subschema } from '../subschema.js'
import { judgeBranches } from './branches.js'
import { judgeList } from './lists.js'
import { judgeMapping } from './mappings.js'
import { judgeIdentity, judgeScalar } from './scalars.js'
import { Verdict, type Violation, type Visit } from './verdict.js'

interface Position {
  readonly formats: ReadonlyMap<string, FormatCheck>
  /** The objects that stand for values which are not known yet, such as `!Ref name`. */
  readonly unknownValues: ReadonlySet<unknown>
  readonly path: Path
  /** The outermost schema so far for each dynamic anchor. */
  readonly scope: ReadonlyMap<string, Subschema>
  /** The schemas that are at work on this same value. */
  readonly active: readonly Subschema[]
  readonly needsAll: boolean
}

/** Every way in which a value breaks a linked schema, each once. */
export function findViolations(
  schema: Subschema,
  value: unknown,
  formats: ReadonlyMap<string, FormatCheck>,
  unknownValues: ReadonlySet<unknown> = new Set(),
): Violation[] {
  const context = {
    formats,
    unknownValues,
    path: [],
    scope: new Map(),
    active: [],
    needsAll: false,
  }
  const { violations } = judge(schema, value, context)
  // A misspelt key is one mistake, though the right key is missing too.
  const misspelt = new Set(
    violations.flatMap(({ kind, path, wanted }) =>
      kind === 'key' && wanted !== undefined ? JSON.stringify([path.slice(0, -1), wanted]) : [],
    ),
  )
  const kept = violations.filter(
    ({ path, missing }) => !missing?.some((key) => misspelt.has(JSON.stringify([path, key]))),
  )
  return [
    ...new Map(kept.map((each) => [JSON.stringify([each.path, each.message]), each])).values(),
  ]
}

function judge(schema: Subschema, value: unknown, outer: Position): Verdict {
  const { keywords, resource } = schema
  const { formats, unknownValues, path } = outer
  if (outer.active.includes(schema))
    throw resource.fault(schema.path, 'refers to itself without end')

  let { scope } = outer
  for (const [name, anchored] of resource.dynamicAnchors)
    if (!scope.has(name)) scope = new Map(scope).set(name, anchored)
  const needsAll =
    outer.needsAll || 'unevaluatedProperties' in keywords || 'unevaluatedItems' in keywords

  const verdict = new Verdict()
  const holdsUnknown = (part: unknown): boolean =>
    unknownValues.size > 0 &&
    typeof part === 'object' &&
    part !== null &&
    (unknownValues.has(part) || Object.values(part).some(holdsUnknown))
  const visit: Visit = {
    holdsUnknown,
    schema,
    path,
    verdict,
    formats,
    needsAll,
    fail: (message, details) => verdict.violations.push({ path, message, ...details }),
    apply: (other) =>
      judge(other, value, {
        formats,
        unknownValues,
        path,
        scope,
        active: [...outer.active, schema],
        needsAll,
      }),
    enter: (other, key, part) =>
      judge(other, part, {
        formats,
        unknownValues,
        path: [...path, key],
        scope,
        active: [],
        needsAll: false,
      }),
  }

  if (schema.written === false) visit.fail('is not allowed', { kind: 'type' })
  if (unknownValues.has(value)) return Object.assign(verdict, { isUnsure: true })
  judgeIdentity(visit, value)
  for (const [keyword, target] of schema.targets) {
    const name = String(keywords[keyword]).split('#')[1] ?? ''
    const isDynamic = keyword !== '$ref' && target.resource.dynamicAnchors.get(name) === target
    verdict.absorb(visit.apply((isDynamic && scope.get(name)) || target))
  }
  // Before draft-07, the schemas beside a $ref count for nothing.
  if (resource.draft < 7 && schema.targets.size > 0) return verdict
  judgeBranches(visit)
  // Last, since what is unevaluated depends on all of the above.
  if (Array.isArray(value)) judgeList(visit, value)
  else if (isRecord(value)) judgeMapping(visit, value)
  else judgeScalar(visit, value)
  return verdict
}
