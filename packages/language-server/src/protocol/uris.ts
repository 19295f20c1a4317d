import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { realPathSync } from '@yref/project/internal'

/** Converts between the editor's URIs and real paths. A file keeps the URI by which the editor knows it. */
export class Uris {
  readonly #byPath = new Map<string, string>()

  /** The real path of a URI, even if its file is yet to be made. Only `file:` has one. */
  toRealPath(uri: string): string | undefined {
    return uri.startsWith('file:') ? realPathSync(fileURLToPath(uri)) : undefined
  }

  /** The same, but a link at its end stays that link, as it must for a move. */
  toOwnPath(uri: string): string | undefined {
    if (!uri.startsWith('file:')) return undefined
    const file = fileURLToPath(uri)
    return path.join(realPathSync(path.dirname(file)), path.basename(file))
  }

  /** The same, for an open file or a workspace folder, which may have been reached through a link. */
  remember(uri: string): string | undefined {
    const real = this.toRealPath(uri)
    if (real !== undefined) this.#byPath.set(real, uri)
    return real
  }

  toUri(real: string): string {
    for (let known = real; ; known = path.dirname(known)) {
      const uri = this.#byPath.get(known)
      if (uri && known === real) return uri
      if (uri) return pathToFileURL(path.join(fileURLToPath(uri), path.relative(known, real))).href
      if (known === path.dirname(known)) return pathToFileURL(real).href
    }
  }
}
