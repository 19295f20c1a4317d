// Real VS Code in a real browser, with the packed extension and nothing else of yref's.
import { execFileSync, spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { createInterface } from 'node:readline'
import { chromium } from 'playwright-core'
import { ROOT } from './workspace.js'

const ENTRY = path.join(ROOT, 'editors/node_modules/code-server/out/node/entry.js')
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'editor.minimap.enabled': false,
  'editor.hover.above': false,
  'editor.stickyScroll.enabled': false,
  'editor.autoClosingBrackets': 'never',
  'editor.wordBasedSuggestions': 'off',
  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
}
/** The gallery is out of reach. This has the name of Red Hat's extension, and declares its setting. */
const STAND_IN = {
  publisher: 'redhat',
  name: 'vscode-yaml',
  version: '1.0.0',
  engines: { vscode: '*' },
  contributes: { configuration: { properties: { 'yaml.customTags': { type: 'array' } } } },
}

function writeJson(file, value) {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, JSON.stringify(value))
}

/** Opens some folders of `home` as one workspace, which is not trusted yet. */
export async function startCode(home, folders) {
  const workspace = path.join(home, 'example.code-workspace')
  writeJson(workspace, { folders: folders.map((name) => ({ path: name })) })
  writeJson(path.join(home, 'data/User/settings.json'), SETTINGS)
  writeJson(path.join(home, 'extensions/redhat.vscode-yaml-1.0.0/package.json'), STAND_IN)

  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: '{}',
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
  }
  const code = [ENTRY, `--user-data-dir=${home}/data`, `--extensions-dir=${home}/extensions`]
  execFileSync(process.execPath, [...code, '--install-extension', `${ROOT}/yref.vsix`], {
    env,
    stdio: 'pipe',
  })
  const flags = ['--disable-telemetry', '--disable-update-check', '--disable-proxy']
  const server = spawn(
    process.execPath,
    [...code, '--auth=none', '--bind-addr=127.0.0.1:0', ...flags],
    { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] },
  )
  const stopServer = () => process.kill(-server.pid, 'SIGKILL')
  process.once('exit', stopServer)
  let address
  for await (const line of createInterface(server.stdout)) {
    address = /listening on (http:\S+)/.exec(line)?.[1]
    if (address) break
  }
  server.stdout.resume()

  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM })
  const page = await browser.newPage({ viewport: { width: 1400, height: 440 } })
  page.setDefaultTimeout(60_000)
  await page.route(
    (url) => !url.href.startsWith(address),
    (route) => route.abort(),
  )
  await page.goto(`${address}?workspace=${workspace}`)
  await page.locator('.explorer-folders-view').waitFor()

  async function stop() {
    await browser.close()
    process.off('exit', stopServer)
    stopServer()
  }
  return { page, workspace, stop }
}
