import { defineTag, YrefError } from '@yref/core'

/** An environment variable, as text. One that is set but empty beats the default. */
export const envVar = defineTag({
  name: '!env_var',
  readsEnvironment: true,
  usage: '!env_var NAME [DEFAULT WORDS]',
  description: 'An environment variable, as text',
  scalar({ text }) {
    const [name = '', ...fallback] = text.trim().split(/\s+/)
    if (name === '') throw new YrefError('bad-argument', '!env_var needs the name of a variable')

    // A browser has no environment.
    const env = typeof process === 'undefined' ? {} : process.env
    const value = Object.hasOwn(env, name) ? env[name] : undefined
    if (value !== undefined) return value
    if (fallback.length > 0) return fallback.join(' ')
    throw new YrefError('env-not-set', `the environment variable ${name} is not set`, {
      help: `set it, or give a default: !env_var ${name} DEFAULT`,
    })
  },
})
