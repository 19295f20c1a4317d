import { fileURLToPath } from 'node:url'
import { describe } from 'vitest'
import { readFeatures } from '../src/gherkin/features.js'
import { caseOf, testEverywhere } from './everywhere.js'

describe.each(['reference', 'xref', 'io', 'include', 'overlay', 'openapi', 'mixed'])(
  '%s',
  (dialect) => {
    const folder = fileURLToPath(new URL(`../features/${dialect}`, import.meta.url))
    testEverywhere(readFeatures(folder).map(caseOf))
  },
)
