import { isNumeric, spell } from '../json.js'
import type { Subschema } from '../subschema.js'
import { judgeSize } from './scalars.js'
import { listSubschemas, type Visit } from './verdict.js'

/** Applies the keywords for lists. */
export function judgeList(visit: Visit, items: readonly unknown[]): void {
  const { schema, verdict, enter, fail } = visit
  const { keywords, child } = schema
  const judgeItem = (each: Subschema, index: number): void => {
    verdict.report(enter(each, index, items[index]))
    verdict.evaluated.set(index, false)
  }
  judgeSize(visit, 'Items', items.length, 'items')

  const isTuple = Array.isArray(keywords.items)
  const first =
    isTuple || 'prefixItems' in keywords
      ? listSubschemas(schema, isTuple ? 'items' : 'prefixItems')
      : []
  const rest = child.get(isTuple ? 'additionalItems' : 'items')
  const isTooLong = rest?.written === false && items.length > first.length
  if (isTooLong) fail(`must NOT have more than ${first.length} items`)
  for (const index of items.keys()) {
    const each = first[index] ?? rest
    if (isTooLong && index >= first.length) verdict.evaluated.set(index, false)
    else if (each) judgeItem(each, index)
  }

  judgeContains(visit, items)
  if (keywords.uniqueItems === true) judgeUnique(visit, items)
  const others = 'unevaluatedItems' in keywords && child.get('unevaluatedItems')
  if (others)
    for (const index of items.keys()) if (!verdict.evaluated.has(index)) judgeItem(others, index)
}

function judgeContains({ schema, verdict, enter, fail }: Visit, items: readonly unknown[]): void {
  const wanted = 'contains' in schema.keywords && schema.child.get('contains')
  if (!wanted) return
  const results = items.map((item, index) => enter(wanted, index, item))
  const found = [...items.keys()].filter((index) => results[index]?.isValid)
  const sure = found.filter((index) => !results[index]?.isUnsure)
  verdict.isUnsure ||= sure.length < found.length
  if (schema.resource.draft >= 2020) for (const index of found) verdict.evaluated.set(index, false)
  const { minContains: least = 1, maxContains: most } = schema.keywords
  if (isNumeric(least) && found.length < least) fail(`must contain at least ${least} valid item(s)`)
  if (isNumeric(most) && sure.length > most) fail(`must contain no more than ${most} valid item(s)`)
}

function judgeUnique({ fail }: Visit, items: readonly unknown[]): void {
  const seen = new Map<string, number>()
  for (const [index, item] of items.entries()) {
    const text = spell(item, true)
    const earlier = seen.get(text)
    if (earlier !== undefined)
      return fail(`must NOT have duplicate items (items ${earlier} and ${index} are identical)`)
    seen.set(text, index)
  }
}
