declare const YREF_VERSION: string

/** The package's version, which the bundler writes in. */
export const version = YREF_VERSION
