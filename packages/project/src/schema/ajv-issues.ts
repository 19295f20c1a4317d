import { nearest } from '@yref/core'
import type { ErrorObject } from 'ajv'

/** A complaint as a Standard Schema words it. `origin` says that it is about the key itself. */
export interface Issue {
  message: string
  path: (string | number | { key: string; origin: 'key' })[]
}

/** Words ajv's errors. A value that fits no branch of a choice is one fault, not one for each branch. */
export function issuesOf(errors: readonly ErrorObject[], root: unknown): Issue[] {
  const issues: [ErrorObject, Issue][] = []
  for (const error of errors) {
    // These two only repeat what has failed beneath them.
    if (error.keyword === 'if' || error.keyword === 'propertyNames') continue
    const issue = issueOf(error, root)
    const branches = /^(?:any|one)Of$/.test(error.keyword) ? takeBranches(issues, error, issue) : []
    const isChoice = branches.length > 0 && !error.params.passingSchemas
    issues.push([error, isChoice ? { ...issue, message: branches.join(', or ') } : issue])
  }
  return issues.map(([, issue]) => issue)
}

/** Removes what a choice's branches said of the same value, which comes just before it, and gives their words. */
function takeBranches(
  issues: [ErrorObject, Issue][],
  choice: ErrorObject,
  { path }: Issue,
): string[] {
  const isBranch = ([error, issue]: [ErrorObject, Issue]): boolean =>
    error.instancePath === choice.instancePath &&
    error.schemaPath.startsWith(`${choice.schemaPath}/`) &&
    issue.path.length === path.length
  const branches = issues.splice(issues.findLastIndex((each) => !isBranch(each)) + 1)
  return [...new Set(branches.map(([, { message }]) => message).reverse())].reverse()
}

function issueOf(error: ErrorObject<string, Record<string, unknown>>, root: unknown): Issue {
  const { instancePath, params, propertyName, message = 'is not valid' } = error
  let value = root
  const path = instancePath
    .split('/')
    .slice(1)
    .map((step) => {
      const key = Array.isArray(value)
        ? Number(step)
        : step.replaceAll('~1', '/').replaceAll('~0', '~')
      value = typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined
      return key
    })

  const extra = params.additionalProperty ?? params.unevaluatedProperty
  if (typeof extra === 'string') {
    const properties: unknown = error.parentSchema?.properties
    const near = isRecord(properties) ? nearest(extra, Object.keys(properties)) : undefined
    const hint = near === undefined ? '' : `; did you mean "${near}"?`
    return {
      message: `is not an allowed key${hint}`,
      path: [...path, { key: extra, origin: 'key' }],
    }
  }
  if (propertyName !== undefined)
    return { message: `the key ${message}`, path: [...path, { key: propertyName, origin: 'key' }] }

  const allowed = 'allowedValue' in params ? [params.allowedValue] : params.allowedValues
  return {
    message: Array.isArray(allowed)
      ? `must be ${allowed.map((each) => JSON.stringify(each)).join(' or ')}`
      : message,
    path,
  }
}

/** Tells a mapping from a list and from a scalar. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
