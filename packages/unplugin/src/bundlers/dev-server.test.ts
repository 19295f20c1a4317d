import { preset } from '@yref/include'
import yref, { type Options } from '@yref/unplugin'
import * as vite8 from 'vite'
import * as vite5 from 'vite5'
import * as vite6 from 'vite6'
import * as vite7 from 'vite7'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { eventually, project, run } from '../../test/project.js'

async function serveWith({ createLogger, createServer }, root: string, options?: Options) {
  const logged: string[] = []
  const log = (text: string) => void logged.push(text)
  const server = await createServer({
    root,
    configFile: false,
    customLogger: { ...createLogger('silent'), warn: log, error: log },
    plugins: [yref.vite(options)],
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, fs: { allow: [root] } },
  })
  onTestFinished(() => server.close())
  await server.listen()
  const send = vi.spyOn(server.environments?.client.hot ?? server.ws, 'send')
  const sent = () => send.mock.calls.flat<unknown[][]>()
  // Older versions ignore `port: 0`, so a kept connection would lead to the last test's server.
  const request = (path: string) =>
    fetch(new URL(path, server.resolvedUrls?.local[0]), { headers: { connection: 'close' } })
  /** The default export of a served module, or the status of a failure. */
  const get = async (path = '/app.yaml?import') => {
    const response = await request(path)
    const code = await response.text()
    if (!response.ok) return `status ${response.status}`
    return run(`${code.replace('export default', 'const data =')}\ndeliver(data)`)
  }
  return { server, logged, sent, request, get }
}

const message = (type: string) => expect.objectContaining({ type })

describe.each([vite5, vite6, vite7, vite8].map((vite) => ({ vite, version: vite.version })))(
  'Vite $version',
  ({ vite }) => {
    const serve = (root: string, options?: Options) => serveWith(vite, root, options)

    test('the very next request has the new value', async () => {
      const { at, write, remove, link } = project({
        'web/app.yaml': `
file: !reference a.yaml
outside: !reference ../common/current.yaml
glob: !reference-all parts/**/*.yaml`,
        'web/a.yaml': '1',
        'common/one.yaml': 'one',
        'common/two.yaml': 'two',
      })
      link('common/current.yaml', 'one.yaml')
      const { get } = await serve(at('web'), { allow: [at('common')] })
      expect(await get()).toEqual({ file: 1, outside: 'one', glob: [] })

      write({ 'web/a.yaml': '22' })
      expect(await get()).toMatchObject({ file: 22 })
      write({ 'common/one.yaml': 'edited' })
      expect(await get('/app.yaml?import&t=1700000000000')).toMatchObject({ outside: 'edited' })
      link('common/current.yaml', 'two.yaml')
      expect(await get()).toMatchObject({ outside: 'two' })
      write({ 'web/parts/new/b.yaml': 'b' })
      expect(await get()).toMatchObject({ glob: ['b'] })
      remove('web/parts/new')
      expect(await get()).toMatchObject({ glob: [] })
      write({ 'web/a.yaml': '[' })
      expect(await get()).toBe('status 500')
      write({ 'web/a.yaml': '333' })
      expect(await get()).toMatchObject({ file: 333 })
    })

    test('a new match is pushed to the module that accepts it', async () => {
      const { root, write } = project({
        'main.js': `import './app.yaml'\nimport.meta.hot.accept('./app.yaml', () => {})`,
        'app.yaml': '!reference-all parts/*.yaml',
      })
      const { request, get, sent } = await serve(root)
      await request('/main.js')
      expect(await get()).toEqual([])
      write({ 'parts/a.yaml': '1' })
      await eventually(sent).toContainEqual({
        type: 'update',
        updates: [expect.objectContaining({ path: '/main.js' })],
      })
    })

    test('the overlay names the included line, and the page reloads when it is mended', async () => {
      const { root, at, write } = project({
        'app.yaml': '!reference a.yaml',
        'a.yaml': 'a: 1\nb: *c',
      })
      const { get, sent } = await serve(root)
      expect(await get()).toBe('status 500')
      expect(sent()).toContainEqual({
        type: 'error',
        err: expect.objectContaining({
          message: expect.stringContaining('2 | b: *c'),
          loc: { file: at('a.yaml'), line: 2, column: 3 },
          stack: '',
        }),
      })
      write({ 'a.yaml': 'a: 1' })
      await eventually(sent).toContainEqual(message('full-reload'))
      expect(await get()).toEqual({ a: 1 })
    })

    test('server-side modules follow too, after a restart as well', async () => {
      const { root, write } = project({ 'app.yaml': '!reference a.yaml', 'a.yaml': '1' })
      const { server } = await serve(root)
      await server.restart()
      const value = async () => (await server.ssrLoadModule('/app.yaml')).default
      expect(await value()).toBe(1)
      write({ 'a.yaml': '22' })
      await eventually(value).toBe(22)
    })

    test('warnings are logged, and ?raw is left alone', async () => {
      const { root } = project({ 'app.yaml': 'mode: 0644' })
      const { get, request, logged } = await serve(root)
      // Vite 5 answers this with the bare text, as it does with no plugin.
      if (vite === vite5)
        expect(await (await request('/app.yaml?import&raw')).text()).toBe('mode: 0644')
      else expect(await get('/app.yaml?import&raw')).toBe('mode: 0644')
      expect(await get()).toEqual({ mode: 644 })
      expect(logged).toEqual([expect.stringMatching(/warning\[.*app\.yaml:1:7/s)])
    })

    test('no line of a secret file is logged or sent', async () => {
      const { root } = project({ 'app.yaml': '!secret key', 'secrets.yaml': 'key: [hunter2' })
      const { request, logged, sent } = await serve(root, preset())
      const shown = JSON.stringify([
        await (await request('/app.yaml?import')).text(),
        logged,
        sent(),
      ])
      expect(shown).toContain('secrets.yaml:1:')
      expect(shown).not.toContain('hunter2')
    })

    test('server.fs.allow holds for YAML', async () => {
      const { at } = project({ 'web/app.yaml': '1', 'private.yaml': 'key: hunter2' })
      const { get } = await serve(at('web'))
      expect(await get(`/@fs/${at('web/app.yaml')}?import`)).toBe(1)
      expect(await get(`/@fs/${at('private.yaml')}?import`)).toBe('status 403')
    })
  },
)
