import { YrefError, type Plugin } from '@yref/core'
import { Bundler } from './bundle/bundler.js'
import { chooseFormat, isApiDescription } from './formats/recognize.js'
import { Locator } from './locate/locator.js'
import { Survey } from './survey/survey.js'

/** What to do with references. */
export interface OpenApiOptions {
  /**
   * - `bundle`, the default, gives one document with only local references.
   * - `inline` replaces every reference by its target, but for those that would make a cycle.
   * - `check` follows every reference, and leaves the document as it is.
   * - `warn` does that only for an API description, and a broken reference is then a warning.
   */
  refs?: 'bundle' | 'inline' | 'check' | 'warn'
}

const MODES: readonly unknown[] = ['bundle', 'inline', 'check', 'warn']

/**
 * Follows `$ref`. Nothing is fetched.
 *
 * @example
 * ```ts
 * const loader = createLoader({ plugins: [openapi({ refs: 'bundle' })] })
 * const description = await loader.load('openapi.yaml')
 * ```
 */
export function openapi({ refs = 'bundle', ...others }: OpenApiOptions = {}): Plugin {
  const [unknown] = Object.keys(others)
  if (unknown !== undefined)
    throw new YrefError('bad-option', `openapi() has no option "${unknown}"`)
  if (!MODES.includes(refs))
    throw new YrefError('bad-option', `the option refs must be one of: ${MODES.join(', ')}`)
  return {
    name: 'openapi',
    referenceKeys: ['$ref'],
    *document(document, ctx) {
      if (refs === 'warn' && !isApiDescription(document)) return undefined
      const locator = new Locator(document, chooseFormat(document), ctx)
      const survey = new Survey(locator, refs === 'warn', ctx)
      yield* survey.run()
      if (refs === 'warn' || refs === 'check') return undefined
      return yield* new Bundler(locator, survey, refs === 'inline', ctx).bundle()
    },
  }
}
