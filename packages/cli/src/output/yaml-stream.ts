/** Matches YAML that starts with its own directive or `---`, as text with kept layout may. */
const OPENS_ITSELF = /^(?:[ \t]*(?:#.*)?\n)*(?:---(?:\s|$)|%)/
const CLOSES_ITSELF = /^\.\.\.(?:[ \t].*)?(?:\n[ \t]*(?:#.*)?)*(?![^])/m

/** What must stand between two YAML texts, for them to be one stream of the same documents. */
export function chooseSeparator(before: string | undefined, after: string): string {
  if (before === undefined) return ''
  const newline = before === '' || before.endsWith('\n') ? '' : '\n'
  if (!OPENS_ITSELF.test(after)) return `${newline}---\n`
  return before === '' || CLOSES_ITSELF.test(before) ? newline : `${newline}...\n`
}
