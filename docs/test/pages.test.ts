// `npx vitest run docs -u` brings the pages up to date with their files and commands.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { GIT_ENV } from '@yref/testing/repository'
import { onDisk, writeFiles } from '@yref/testing/files'
import { isWindows } from '@yref/testing/platform'
import { codes, find, read, ROOT } from './pages.js'

const MARKED = /^(<!-- (file|run|try|save): (\S+) -->\n+```\w*\n)([^]*?)(?=^```$)/gm

/** Runs each `$ ` line of a transcript in a folder, and writes the transcript afresh. */
function transcript(folder, old) {
  const env = {
    ...GIT_ENV,
    PATH: `${path.join(ROOT, 'node_modules/.bin')}${path.delimiter}${process.env.PATH}`,
  }
  const commands = old.match(/^\$ .*/gm)
  const outputs = commands.map(
    (command) =>
      spawnSync('sh', ['-c', `exec 2>&1; ${command.slice(2)}`], {
        cwd: folder,
        env,
      }).stdout,
  )
  return commands
    .map((command, index) => `${command}\n${outputs[index]}`)
    .join('')
    .replaceAll(ROOT, '/…')
}

/** Commands that write work on a copy, which lies in no repository and lasts for the page. */
function copyOnce(folder, copies) {
  if (!copies.has(folder)) {
    copies.set(folder, onDisk({}))
    if (folder !== 'empty')
      fs.cpSync(path.join(ROOT, folder), copies.get(folder), { recursive: true })
  }
  return copies.get(folder)
}

const slugOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, '')
    .trim()
    .replaceAll(' ', '-')
const proseOf = (page) => read(page).replace(/^```[^]*?^```$/gm, '')

describe.each(find('**/*.md', '!**/CHANGELOG.md'))('%s', (page) => {
  test('shows its files and its commands as they are', async ({ skip }) => {
    skip(isWindows && /^<!-- (?:run|try):/m.test(read(page)), 'transcripts are of a POSIX shell')
    const copies = new Map()
    const show = {
      file: read,
      run: (folder, old) => transcript(path.join(ROOT, folder), old),
      try: (folder, old) => transcript(copyOnce(folder, copies), old),
      save(name, text) {
        writeFiles(copyOnce('empty', copies), { [name]: text })
        return text
      },
    }
    const fresh = read(page).replace(
      MARKED,
      (_all, head, kind, target, old) => head + show[kind](target, old),
    )
    await expect(fresh).toMatchFileSnapshot(path.join(ROOT, page))
  })

  test('has no program or transcript that goes untested', () => {
    expect(read(page).replace(MARKED, '')).not.toMatch(/^```(?:js|ts|console)$/m)
  })

  test('has no broken link', () => {
    const links = [
      ...proseOf(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ]
    const broken = links.filter(([, file, fragment]) => {
      const target = file ? path.join(path.dirname(page), file) : page
      if (!fs.existsSync(path.join(ROOT, target))) return true
      return (
        fragment !== undefined &&
        !proseOf(target)
          .match(/(?<=^#+ ).*/gm)
          .map(slugOf)
          .includes(fragment)
      )
    })
    expect(broken.map(([link]) => link)).toEqual([])
  })
})

test('every code is documented, and no other', () => {
  const documented = [...read('docs/reference/errors.md').matchAll(/^\| `([a-z-]+)` +\|/gm)].map(
    ([, code]) => code,
  )
  expect(documented.sort()).toEqual(codes())
})

const PAGES = find('docs/**/*.md', '!docs/{examples,public-api}/**', '!docs/README.md')

test('the contents list every page', () => {
  const contents = read('docs/README.md')
  expect(
    PAGES.filter((page) => !contents.includes(`(${path.posix.relative('docs', page)})`)),
  ).toEqual([])
})

test('the tutorial and the guides include a file in one way', () => {
  const pages = PAGES.filter((page) => /tutorial|guides/.test(page))
  expect(pages.filter((page) => /!reference ["\w.{]|!xref "/.test(read(page)))).toEqual([])
})
