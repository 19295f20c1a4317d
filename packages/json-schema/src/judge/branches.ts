import { chooseClosestBranch } from './closest.js'
import { listSubschemas, type Verdict, type Visit } from './verdict.js'
import { describeForbidden } from './wording.js'

/** Applies the keywords that combine schemas. */
export function judgeBranches(visit: Visit): void {
  const { schema, verdict, apply, fail } = visit
  const not = schema.child.get('not')
  const forbidden = not && apply(not)
  if (forbidden?.isValid && forbidden.isUnsure) verdict.isUnsure = true
  else if (not && forbidden?.isValid) fail(describeForbidden(not))
  choose(visit, 'anyOf')
  choose(visit, 'oneOf')
  for (const each of listSubschemas(schema, 'allOf')) verdict.absorb(apply(each))

  const condition = 'if' in schema.keywords && schema.child.get('if')
  if (!condition) return
  const answer = apply(condition)
  if (answer.isValid) verdict.absorb(answer)
  // Which of the two applies is not known yet.
  if (answer.isValid && answer.isUnsure) return
  const consequence = schema.child.get(answer.isValid ? 'then' : 'else')
  if (consequence) verdict.absorb(apply(consequence))
}

function choose(
  { schema, path, verdict, needsAll, apply, fail }: Visit,
  keyword: 'anyOf' | 'oneOf',
): void {
  const failed: Verdict[] = []
  let [passed, surelyPassed] = [0, 0]
  for (const branch of listSubschemas(schema, keyword)) {
    const result = apply(branch)
    if (!result.isValid) {
      failed.push(result)
      continue
    }
    verdict.absorb(result)
    passed++
    if (!result.isUnsure) surelyPassed++
    if (keyword === 'anyOf' && !needsAll) return
  }
  if (keyword === 'oneOf' && surelyPassed > 1) fail('must match exactly one schema in oneOf')
  const best = passed === 0 && chooseClosestBranch(failed, path.length)
  if (best) verdict.absorb(best)
}
