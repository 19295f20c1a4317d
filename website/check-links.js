import fs from 'node:fs'
import path from 'node:path'

/** The links of a built site that lead to no file, or to no place in it. */
export function findDeadLinks(folder, base) {
  const pages = new Map(
    fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.html'))
      .map((name) => [
        name.replaceAll(path.sep, '/'),
        fs.readFileSync(path.join(folder, name), 'utf8'),
      ]),
  )
  const isAlive = (link, page) => {
    const { pathname, hash } = new URL(link, `file://${base}${page}`)
    const name = decodeURIComponent(pathname.replace(/\/$/, '/index.html').slice(base.length))
    if (!pathname.startsWith(base) || !fs.existsSync(path.join(folder, name))) return false
    return (
      hash === '' ||
      pages.get(name)?.includes(` id="${decodeURIComponent(hash.slice(1))}"`) !== false
    )
  }
  return [...pages].flatMap(([page, html]) =>
    [...html.matchAll(/<(?:a|img|link|script)\b[^>]*? (?:href|src)="(?![a-z]+:)([^"]*)"/g)].flatMap(
      ([, link]) => (isAlive(link, page) ? [] : `${page}: ${link}`),
    ),
  )
}
