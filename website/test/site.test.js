/* global document, location -- some functions run in the page */
import assert from 'node:assert/strict'
import { Buffer } from 'node:buffer'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { after, before, test } from 'node:test'
import { deflateSync } from 'node:zlib'
import { chromium } from 'playwright-core'
import { findDeadLinks } from '../check-links.js'

let server, browser, address

before(async () => {
  server = spawn(process.execPath, ['serve.js'], { env: { ...process.env, PORT: '0' } })
  address = String(await once(server.stdout, 'data')).trim()
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM })
})
after(async () => {
  server.kill()
  await browser?.close()
})

/** Opens a page. The test fails if that throws, misses a file, or asks for anything from elsewhere. */
async function open(t, where, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 760 }, ...options })
  const mishaps = []
  await context.route(
    (url) => !url.href.startsWith(address),
    (route) => route.abort(mishaps.push(route.request().url()) && 'failed'),
  )
  const page = await context.newPage()
  page.setDefaultTimeout(15_000)
  page.on('pageerror', (error) => mishaps.push(error.message))
  page.on('console', (line) => line.type() === 'error' && mishaps.push(line.text()))
  t.after(async () => {
    await context.close()
    assert.deepEqual(mishaps, [])
  })
  await page.goto(address + where)
  return page
}

const shows = (page, part, text) => page.locator(part, { hasText: text }).waitFor()
const press = (page, name) => page.getByRole('button', { name, exact: true }).click()
const shoot = (page, name) => page.screenshot({ path: `out/${name}.png`, fullPage: true })
const clickResult = (page, text) =>
  page.locator('#result .cm-line', { hasText: text }).first().click()
const pack = (text) => `playground/#files=${deflateSync(Buffer.from(text)).toString('base64url')}`
const link = (files, more) =>
  pack(
    JSON.stringify({
      files: Object.entries(files).map(([name, text]) => ({ name, text })),
      entry: Object.keys(files)[0],
      mode: 'mixed',
      format: 'yaml',
      ...more,
    }),
  )

test('the manual is searched offline, and leads to the API and the playground', async (t) => {
  const page = await open(t, '')
  await page.getByRole('button', { name: 'Search' }).click()
  await page.locator('#localsearch-input').fill('shell script')
  await page.locator('.result', { hasText: 'Fill in a shell script' }).click()
  await shows(page, 'main', "GitHub's ${{ … }} stays as it is")
  await page.screenshot({ path: 'out/manual.png' })
  await page.getByRole('link', { name: 'API', exact: true }).click()
  await page.getByRole('link', { name: '@yref/overlay' }).first().click()
  await shows(page, '.col-content', 'createLoader({ plugins: [overlay(')
  await page.screenshot({ path: 'out/api.png' })
  await page.getByRole('link', { name: 'Manual' }).first().click()
  await page.locator('main').getByRole('link', { name: 'playground' }).click()
  await shows(page, '#result', 'db.internal')
})

test('a dead link is found, also one to a heading', (t) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'yref-'))
  t.after(() => fs.rmSync(folder, { recursive: true }))
  const links = ['/b/#x', '/b/#y', 'gone.html', '/index.html', 'https://example.com']
  fs.writeFileSync(
    path.join(folder, 'index.html'),
    links.map((each) => `<a id="x" href="${each}">`).join(''),
  )
  assert.deepEqual(
    findDeadLinks(folder, '/b/'),
    links.slice(1, 4).map((each) => `index.html: ${each}`),
  )
})

test('a change to the base shows, and a value tells where it came from', async (t) => {
  const page = await open(t, 'playground/')
  await press(page, 'base.yaml')
  await page.locator('#source .cm-line', { hasText: 'port: 5432' }).click()
  await page.keyboard.press('Home')
  await page.keyboard.press('Shift+End')
  await page.keyboard.type('port: 6432')
  await shows(page, '#result', 'postgres://db.internal:6432')

  await clickResult(page, 'host: db.internal')
  await shows(
    page,
    '#origin',
    /db\.hostWritten atprod\.yaml:4host: db\.internalOverridesbase\.yaml:3host: localhost/,
  )
  await shows(page, '#source .cm-activeLine', 'host: db.internal')
  await shoot(page, 'playground')
  await page.selectOption('#format', 'json')
  await clickResult(page, '"port": 6432')
  await shows(page, '#origin', 'base.yaml:4port: 6432')
})

test('every example resolves with no fault', async (t) => {
  const page = await open(t, 'playground/')
  const wanted = {
    loops: 'test-windows-24',
    include: 'initial_state: true',
    openapi: '9223372036854775807',
    reference: 'name: worker',
    xref: 'image: shop:1.10',
    io: 'attempts: 3',
    overlay: 'replicas: 6',
  }
  for (const [name, text] of Object.entries(wanted)) {
    await page.selectOption('#example', name)
    await shows(page, '#result', text)
    assert.equal(await page.locator('#faults li').count(), 0, name)
  }
  assert.equal(await page.locator('#example option').count(), Object.keys(wanted).length + 1)
})

test('a fault is marked in its file, and a new file mends it', async (t) => {
  const page = await open(
    t,
    link({ 'a.yaml': 'b: !include b.yaml', 'b.yaml': 'x: 1\nc: !include c.yaml' }),
    { colorScheme: 'dark' },
  )
  await press(page, 'b.yaml:2')
  await shows(page, '#source .cm-lintRange-error', '!include c.yaml')
  await shoot(page, 'fault-dark')
  await press(page, 'Add')
  await page.keyboard.type('c.yaml\n')
  await page.locator('#source .cm-focused').waitFor()
  await page.keyboard.type('found')
  await shows(page, '#result', 'c: found')
})

test('a link carries the files', async (t) => {
  const page = await open(t, link({ 'a.yaml': '' }))
  await page.locator('#source .cm-content').fill('name: é😀')
  await press(page, 'Rename')
  await page.getByLabel('File name').fill('sub/b.yaml')
  await page.keyboard.press('Enter')
  await shows(page, '#entry', 'sub/b.yaml')
  await press(page, 'Copy link')
  await shows(page, '#notice', 'link')
  const other = await open(t, `playground/${await page.evaluate(() => location.hash)}`)
  await shows(other, '#result', 'name: é😀')
  await shows(other, '#tabs', 'sub/b.yaml')
})

test('text stays text, and a link brings no plugin', async (t) => {
  const html = '<img src=x onerror=alert(1)>'
  const files = { [html]: `"${html}": !include "${html}x"\nb: !mine x`, 'mine.js': 'alert(1)' }
  const page = await open(t, link(files, { plugins: ['mine.js'] }))
  await shows(page, '#faults', `cannot find "${html}x"`)
  await shows(page, '#faults', 'unknown tag !mine')
  assert.equal(await page.locator('main img:not(.cm-widgetBuffer)').count(), 0)
})

test('a link that is damaged or unpacks to too much is refused', async (t) => {
  const large = link({ 'a.yaml': 'a'.repeat(20_000_000) })
  for (const where of [
    link({ 'a.yaml': '1' }).slice(0, -9),
    large,
    link({ '../a': '1' }),
    pack('null'),
  ])
    await shows(await open(t, where), '#notice', 'This link is cut short')
})

test('input that doubles meets the limits', async (t) => {
  const lines = Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)
  const page = await open(t, link({ 'a.yaml': ['a0: &a0 x', ...lines].join('\n') }))
  await shows(page, '#faults', 'limit of 50,000 nodes')
})

test('a load that never ends is stopped, and the next one runs', async (t) => {
  const page = await open(t, 'playground/')
  const stuck = 'onmessage = () => { for (;;); }; postMessage({})'
  await page
    .context()
    .route(
      '**/worker.js',
      (route) => route.fulfill({ contentType: 'text/javascript', body: stuck }),
      { times: 1 },
    )
  await page.reload()
  await press(page, 'base.yaml')
  await shows(page, '#faults', 'stopped after 3 seconds')
  await page.locator('#source .cm-content').fill('hosts: [again]')
  await shows(page, '#result', 'again')
})

test('it works by keyboard alone', async (t) => {
  const page = await open(t, 'playground/')
  await shows(page, '#result', 'db.internal')
  const tabTo = async (selector) => {
    for (let count = 0; count < 20; count++) {
      await page.keyboard.press('Tab')
      if (await page.evaluate((each) => document.activeElement.matches(each), selector)) return
    }
    assert.fail(`Tab does not reach ${selector}`)
  }
  await tabTo('#result .cm-content')
  for (let count = 0; count < 3; count++) await page.keyboard.press('ArrowDown')
  await shows(page, '#origin', 'db.port')
  await tabTo('#origin button')
  await page.keyboard.press('Enter')
  await page.keyboard.type('1')
  await shows(page, '#result', 'port: 15432')
})

for (const colorScheme of ['light', 'dark'])
  test(`it fits a phone, in ${colorScheme}`, async (t) => {
    const page = await open(t, 'playground/', {
      viewport: { width: 360, height: 700 },
      colorScheme,
    })
    await clickResult(page, 'url:')
    await shows(page, '#origin', 'Made from')
    await shoot(page, `phone-${colorScheme}`)
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360)
  })
