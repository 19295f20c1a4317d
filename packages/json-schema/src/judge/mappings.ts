import { nearest } from '@yref/core'
import { has, isRecord, listItems, listKeys } from '../json.js'
import type { Subschema } from '../subschema.js'
import { judgeSize } from './scalars.js'
import type { Visit } from './verdict.js'

type Mapping = Record<string, unknown>

/** Applies the keywords for mappings. */
export function judgeMapping(visit: Visit, mapping: Mapping): void {
  const { schema, path, verdict, enter, fail } = visit
  const { keywords, child, children, patterns } = schema
  const keys = listKeys(mapping)
  const properties = children.get('properties') ?? new Map<string, Subschema>()
  const patterned = [...(children.get('patternProperties') ?? [])]
  const matching = (key: string): Subschema[] =>
    patterned.flatMap(([source, each]) => (patterns.get(source)?.test(key) ? each : []))

  const judgeValue = (each: Subschema, key: string, isNamed: boolean): void => {
    if (each.written === false) fail('is not an allowed key', { kind: 'key', path: [...path, key] })
    else {
      const result = enter(each, key, mapping[key])
      verdict.report(result)
      if (result.isConstant) verdict.constantKeys++
    }
    if (!verdict.evaluated.get(key)) verdict.evaluated.set(key, isNamed && each.written !== false)
  }
  const judgeOther = (each: Subschema, key: string, isAllowed: (name: string) => boolean): void => {
    if (each.written !== false) return judgeValue(each, key, false)
    const wanted = nearest(
      key,
      verdict.declared.flatMap((names) => [...names.keys()]).filter(isAllowed),
    )
    const hint = wanted === undefined ? '' : `; did you mean "${wanted}"?`
    fail(`is not an allowed key${hint}`, { kind: 'key', path: [...path, key], wanted })
    verdict.evaluated.set(key, false)
  }

  judgeSize(visit, 'Properties', keys.length, 'properties')
  for (const wanted of listItems(keywords.required).map(String))
    if (!has(mapping, wanted))
      fail(`must have required property '${wanted}'`, { missing: [wanted] })
  judgeNames(visit, keys)

  if (properties.size > 0) verdict.declared.push(properties)
  const isOwn = (key: string): boolean => properties.has(key) || matching(key).length > 0
  const additional = child.get('additionalProperties')
  if (additional) for (const key of keys) if (!isOwn(key)) judgeOther(additional, key, isOwn)
  judgeDependents(visit, mapping)
  for (const [key, each] of properties) if (has(mapping, key)) judgeValue(each, key, true)
  for (const key of keys) for (const each of matching(key)) judgeValue(each, key, true)

  const others = 'unevaluatedProperties' in keywords && child.get('unevaluatedProperties')
  if (others)
    for (const key of keys) if (!verdict.evaluated.has(key)) judgeOther(others, key, () => true)
}

function judgeNames({ schema, enter, fail }: Visit, keys: readonly string[]): void {
  const names = 'propertyNames' in schema.keywords && schema.child.get('propertyNames')
  if (!names) return
  for (const key of keys)
    for (const { path, message } of enter(names, key, key).violations)
      fail(`the key ${message}`, { kind: 'key', path })
}

function judgeDependents({ schema, verdict, apply, fail }: Visit, mapping: Mapping): void {
  for (const keyword of ['dependencies', 'dependentRequired', 'dependentSchemas']) {
    const rules = schema.keywords[keyword]
    if (!isRecord(rules)) continue
    for (const key of listKeys(rules).filter((each) => has(mapping, each))) {
      const dependent = schema.children.get(keyword)?.get(key)
      if (dependent) verdict.absorb(apply(dependent))
      for (const wanted of listItems(rules[key]).map(String))
        if (!has(mapping, wanted))
          fail(`must have property ${wanted} when property ${key} is present`, {
            missing: [wanted],
          })
    }
  }
}
