import fs from 'node:fs'
import path from 'node:path'
import { defineConfig } from 'vitepress'
import { repository, root } from '../../scripts/published.js'
import { base } from '../base.js'
import { adaptLinks } from './links.js'

/** The manual's contents page is the sidebar too. */
function readSidebar() {
  const sections = fs.readFileSync(path.join(root, 'docs/README.md'), 'utf8').split(/^## /m)
  return sections.slice(1).map((section) => ({
    text: section.slice(0, section.indexOf('\n')),
    items: [...section.matchAll(/^- \[(.*?)\]\((.*?)\.md\)/gm)].map(([, text, page]) =>
      page === 'api' ? { text, link: '/api/', target: '_self' } : { text, link: `/${page}` },
    ),
  }))
}

export default defineConfig({
  title: 'yref',
  description: 'Split YAML across files, and still trust every value',
  base,
  srcDir: '.pages',
  outDir: '../site',
  rewrites: { 'README.md': 'index.md' },
  // These are made later, and check-links.js sees to them.
  ignoreDeadLinks: [/^\/(?:api|playground)\//],
  head: [['link', { rel: 'icon', href: `${base}icon.svg` }]],
  markdown: {
    // As on GitHub, so that one link serves both.
    anchor: {
      slugify: (text) =>
        text
          .toLowerCase()
          .replace(/[^\w\- ]/g, '')
          .trim()
          .replaceAll(' ', '-'),
    },
    // Braces are YAML here, and never attributes.
    attrs: { disable: true },
    config(markdown) {
      markdown.use(adaptLinks, base)
      // The comment that ties an example to its file gives the example a caption.
      markdown.renderer.rules.html_block = (tokens, index) => {
        const { content } = tokens[index]
        const [, name] = /^<!-- file: \S*?([\w.-]+) -->/.exec(content) ?? []
        return name ? `<p style="margin-bottom: -12px"><small>${name}</small></p>` : content
      }
      // Vue would read the `{{` of a GitHub expression.
      markdown.renderer.rules.code_inline = (tokens, index) =>
        `<code v-pre>${markdown.utils.escapeHtml(tokens[index].content)}</code>`
    },
  },
  themeConfig: {
    logo: '/icon.svg',
    nav: [
      { text: 'Tutorial', link: '/tutorial' },
      { text: 'Playground', link: '/playground/', target: '_self', noIcon: true },
      { text: 'API', link: '/api/', target: '_self', noIcon: true },
      ...(repository ? [{ text: 'Source', link: repository }] : []),
    ],
    sidebar: readSidebar(),
    search: { provider: 'local' },
  },
})
