import { YrefError } from '@yref/core'

/** The environment variables that a document may read. */
export class Environment {
  readonly #patterns: readonly RegExp[]

  constructor(patterns: unknown) {
    const isPattern = (each: unknown): each is string =>
      typeof each === 'string' && /^[\w*.-]+$/.test(each)
    if (!Array.isArray(patterns) || !patterns.every(isPattern)) {
      throw new YrefError(
        'bad-option',
        'the option env takes names or patterns, such as PORT, APP_* or *',
        {
          help: 'it says which variables may be read, one at a time; it does not set them',
        },
      )
    }
    this.#patterns = patterns.map(
      (each) => new RegExp(`^${each.replaceAll('.', '\\.').replace(/\*+/g, '.*')}$`),
    )
  }

  /** A variable's value. One that is not admitted is an error even if it is unset, so no run differs in silence. */
  read(name: string): string | undefined {
    if (!/^[\w.-]{1,256}$/.test(name))
      throw new YrefError('bad-argument', 'expected the name of an environment variable')
    if (!this.#patterns.some((pattern) => pattern.test(name))) {
      throw new YrefError('env-not-allowed', `the environment variable ${name} may not be read`, {
        help: `allow it in the option env`,
        options: [{ name: 'env', value: name }],
      })
    }
    // A browser has no environment.
    const env = typeof process === 'undefined' ? {} : process.env
    return Object.hasOwn(env, name) ? env[name] : undefined
  }
}

/** The error for a variable that is needed and not set. */
export function notSet(name: string, withDefault: string): YrefError {
  return new YrefError('env-not-set', `the environment variable ${name} is not set`, {
    help: `set it, or give a default: ${withDefault}`,
  })
}
