import fs from 'node:fs'
import path from 'node:path'
import { repository, root } from '../../scripts/published.js'

/** What the site has in place of these parts of the repository. */
const BUILT_APART = { 'docs/api.md': 'api/', 'website/playground': 'playground/' }

/** A markdown-it plugin. The pages link as files do, and some links lead out of the manual. */
export function adaptLinks(markdown, base) {
  markdown.core.ruler.push('adapt-links', ({ tokens, env }) => {
    for (const { children } of tokens)
      for (const [index, token] of (children ?? []).entries()) {
        const href = token.type === 'link_open' ? token.attrGet('href') : '#'
        if (/^(?:https?:|#)/.test(href)) continue
        const [name, fragment = ''] = href.split(/(?=#)/)
        const file = path.posix.join('docs', path.posix.dirname(env.relativePath), name)
        if (!fs.existsSync(path.join(root, file)))
          throw new Error(`${env.relativePath} has a dead link: ${href}`)

        if (file in BUILT_APART) {
          token.attrSet('href', base + BUILT_APART[file])
          token.attrSet('target', '_self')
        } else if (file === 'docs/README.md') token.attrSet('href', `/${fragment}`)
        else if (/^docs\/(?!examples).*\.md$/.test(file)) continue
        else if (repository) token.attrSet('href', `${repository}/blob/main/${file}${fragment}`)
        else
          unlink(
            token,
            children.slice(index).find(({ type }) => type === 'link_close'),
          )
      }
  })
}

function unlink(...ends) {
  for (const token of ends) Object.assign(token, { type: 'text', content: '' })
}
