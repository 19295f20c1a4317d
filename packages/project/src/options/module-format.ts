import path from 'node:path'
import { fileURLToPath } from 'node:url'

/** What V8 says of an ES module's syntax in CommonJS. */
const ES_SYNTAX =
  /^(?:Cannot use (?:import statement|'import\.meta') outside a module|Unexpected token 'export'|await is only valid in async functions and the top level)/

/**
 * Help for a module that failed because Node read it in the other format. The file at fault may be
 * one that the user's module imports, so its name is taken from the stack.
 */
export function formatHelp(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined
  const { message, stack = '' } = error

  if (error instanceof SyntaxError && ES_SYNTAX.test(message)) {
    const file = /^(.+\.c?js):\d+\r?\n/.exec(stack)?.[1]
    // In an ES module, which is named by its URL, the same words mean a plain mistake.
    if (file === undefined || file.startsWith('file:')) return undefined
    const start = `Node reads ${path.basename(file)} as CommonJS`
    return file.endsWith('.cjs')
      ? `${start}, because of its extension: rename it to .mjs`
      : `${start}, because the nearest package.json does not say "type": "module": set that, or rename the file to .mjs`
  }

  if (error instanceof ReferenceError && message.includes('is not defined in ES module scope')) {
    const url = /(file:\S+\.m?js):\d+:\d+/.exec(stack)?.[1]
    if (url === undefined) return undefined
    return `Node reads ${path.basename(fileURLToPath(url))} as an ES module: use import and export default, or rename it to .cjs`
  }
  return undefined
}
