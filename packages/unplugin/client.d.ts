declare module '*.yaml' {
  /** The file's one document, an array if it has several, or `null` if it has none. */
  const data: unknown
  export default data
}

declare module '*.yml' {
  /** The file's one document, an array if it has several, or `null` if it has none. */
  const data: unknown
  export default data
}
