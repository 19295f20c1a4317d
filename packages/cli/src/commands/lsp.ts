import path from 'node:path'
import type { Workspace } from '@yref/project'

/** Serves an editor until that ends the process. */
export async function lsp({ options }: Workspace): Promise<number> {
  const { startServer } = await import('@yref/language-server')
  const { trust, config, settings } = options
  // The server is bundled apart, so it must be told where the command keeps its libraries.
  startServer({ trust, config, settings, libraries: path.join(__dirname, 'libraries') })
  return new Promise<never>(() => undefined)
}
