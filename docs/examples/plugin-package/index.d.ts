import type { Plugin } from '@yref/core'

/** The `!duration` tag, which gives a span of time in seconds. */
export default function duration(): Plugin
