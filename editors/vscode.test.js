import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { after, afterEach, test } from 'node:test'
import { setTimeout as delay } from 'node:timers/promises'
import yamlServer from 'yaml-language-server'
import { startCode } from './code-server.js'
import { copyExample, ROOT } from './workspace.js'

const FOLDERS = ['shop', 'home', 'custom']
const home = copyExample()
const read = (name) => fs.readFileSync(path.join(home, name), 'utf8')
fs.mkdirSync(path.join(home, 'custom'))
for (const [name, text] of Object.entries({
  'yref.config.yaml': 'plugins: [./shout.mjs]\ntargets: { app: { entry: app.yaml } }\n',
  'app.yaml': 'greeting: !shout hello\n',
  'shout.mjs': `import { defineTag } from '@yref/core'
    export default { name: 'shout', tags: [defineTag({ name: '!shout', scalar: (node) => node.text.toUpperCase() })] }`,
}))
  fs.writeFileSync(path.join(home, 'custom', name), text)

const { page, workspace, stop } = await startCode(home, FOLDERS)
const { keyboard } = page
after(stop)

const screenshot = (name) =>
  page.screenshot({ path: path.join(ROOT, `editors/out/${name}.png`), animations: 'disabled' })
const see = (selector, hasText) =>
  page.locator(`${selector}:visible`, { hasText }).first().waitFor()
const seeErrors = (count) => see('#status\\.problems', new RegExp(`^\\s*${count}\\s+0\\s*$`))
const seeText = (text) => see('.editor-group-container.active .view-line', text)

async function until(condition) {
  for (let tries = 0; tries < 300 && !condition(); tries++) await delay(100)
  assert.ok(condition(), String(condition))
}

/** Types into the quick input, and takes the row that has a text. */
async function pick(typed, row) {
  await keyboard.press('Escape')
  await keyboard.press('F1')
  await page.locator('.quick-input-box input').fill(typed)
  await page.locator('.quick-input-list .monaco-list-row', { hasText: row }).first().click()
  await page.mouse.move(0, 0)
}

const command = (title) => pick(`>${title}`, title)

/** By its whole path, since this VS Code has no ripgrep to search with. */
async function open(name, line, column) {
  const file = fs
    .readdirSync(home, { recursive: true })
    .find((each) => FOLDERS.includes(each.split('/')[0]) && path.basename(each) === name)
  await pick(`${path.join(home, file)}:${line}:${column}`, name)
  await see('.editor-group-container.active .tab.active', name)
  await see('#status\\.editor\\.selection', `Ln ${line}, Col ${column}`)
}

/** A server that is still starting gives no hover, so this asks again. */
async function seeHover(hasText, tries = 12) {
  await command('Show or Focus Hover')
  try {
    await page.locator('.monaco-hover:visible', { hasText }).first().waitFor({ timeout: 5000 })
  } catch (error) {
    if (tries === 1) throw error
    await seeHover(hasText, tries - 1)
  }
}

async function replaceWord(word) {
  await keyboard.press('Control+d')
  await keyboard.insertText(word)
}

afterEach((t) => screenshot(`after ${t.name.replace(/\W+/g, ' ').trim()}`))

test('a plugin runs only once the workspace is trusted', async () => {
  await open('app.yaml', 1, 13)
  await seeErrors(1)
  await page.locator('.statusbar').getByText('Restricted Mode').click()
  await page
    .getByRole('button', { name: /^Trust/ })
    .first()
    .click()
  await seeErrors(0)
  await command('View: Close All Editors')
  await open('app.yaml', 1, 13)
  await seeHover('HELLO')
})

test("it offers the setting that keeps Red Hat's server quiet", async () => {
  await open('base.yaml', 1, 1)
  await command('Notifications: Show Notifications')
  await page.getByRole('button', { name: 'Add Them' }).click()
  const saved = () => fs.readFileSync(workspace, 'utf8')
  await until(() => /customTags[^]*}\s*$/.test(saved()))

  const complaints = (customTags) => {
    const service = yamlServer.getLanguageService({})
    service.configure({ validate: true, customTags })
    const text = ['shop/production.yaml', 'shop/base.yaml', 'home/configuration.yaml'].map(read)
    return service.doValidation(
      yamlServer.TextDocument.create('a.yaml', 'yaml', 1, text.join('---\n')),
    )
  }
  assert.notDeepEqual(await complaints([]), [])
  assert.deepEqual(await complaints(JSON.parse(saved()).settings['yaml.customTags']), [])
})

test('a typo is marked, and has a quick fix', async () => {
  await open('base.yaml', 2, 60)
  await replaceWord('mian')
  await seeErrors(1)
  await see('.squiggly-error')
  await seeHover('did you mean "main"?')
  await command('Quick Fix...')
  await see('.action-widget', 'Change to main')
  await keyboard.press('Enter')
  await seeText('anchor: main')
  await seeErrors(0)
})

test("completion offers the named file's anchors", async () => {
  await open('base.yaml', 2, 59)
  await command('Trigger Suggest')
  await see('.suggest-widget .monaco-list-row', 'spare')
})

test('F12 follows a reference, and a schema error shows where the value was written', async () => {
  await open('base.yaml', 2, 60)
  await keyboard.press('F12')
  await see('.tab.active', 'database.yaml')
  await open('database.yaml', 3, 10)
  await replaceWord('many')
  await seeErrors(1)
  await seeHover('integer')
  await screenshot('schema')
  await command('File: Revert File')
  await seeErrors(0)
})

test('the preview follows unsaved edits, and a key tells what overrides it', async () => {
  await command('File: Save All Files')
  await command('View: Close All Editors')
  await keyboard.press('Control+b')
  await open('base.yaml', 1, 8)
  await command('yref: Open Preview to the Side')
  await see('.view-line', 'replicas: 6')
  await replaceWord('bookshop')
  await see('.editor-group-container:not(.active) .view-line', 'name: bookshop')
  await open('base.yaml', 3, 3)
  await seeHover('production.yaml')
  await screenshot('preview')
  await command('File: Revert File')
  await command('View: Close All Editors')
})

test('a fragment in another folder is judged through its entry, and shows no secret', async () => {
  await open('hall.yaml', 3, 16)
  await seeHover('!secret')
  assert.doesNotMatch(await page.locator('.monaco-hover:visible').innerText(), /plum/)
  await seeErrors(0)
})

test('F2 renames an anchor in every file', async () => {
  await open('database.yaml', 1, 9)
  await keyboard.press('F2')
  await page.locator('.rename-input:visible').fill('first')
  await keyboard.press('Enter')
  await seeText('&first')
  await until(() => read('shop/base.yaml').includes('anchor: first'))
})

test('renaming a file rewrites its references', async () => {
  await open('hall.yaml', 1, 1)
  await command('File: Reveal Active File in Explorer View')
  await see('.explorer-folders-view .monaco-list-row.focused', 'hall.yaml')
  await keyboard.press('F2')
  await page.locator('.explorer-folders-view input').fill('lobby.yaml')
  await keyboard.press('Enter')
  await page.getByRole('button', { name: 'OK' }).click()
  await see('.tab', 'lobby.yaml')
  await see('.explorer-folders-view .monaco-list-row.selected', 'lobby.yaml')
  await page.locator('.explorer-folders-view').getByText('configuration.yaml').click()
  await seeText('rooms/lobby.yaml')
  await seeErrors(0)
})
