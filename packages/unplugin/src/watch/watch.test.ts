import { describe, expect, test, vi } from 'vitest'
import { bundlers, olderBundlers, type Build } from '../../test/bundlers.js'
import { eventually, project, run } from '../../test/project.js'

describe.each([...bundlers, ...olderBundlers])(
  '$name $version in watch mode',
  ({ watch, version }) => {
    async function start(root: string) {
      const builds: Build[] = []
      await watch(root, {}, (build) => builds.push(build))
      const latest = () => {
        const { code, error } = builds.at(-1) ?? {}
        return code === undefined ? error : run(code)
      }
      return { builds, latest }
    }

    test('follows files, globs and links', async () => {
      const { root, write, remove, link } = project({
        'app.yaml': `
file: !reference a.yaml
glob: !reference-all parts/**/*.yaml
folder: !include_dir_list later/on
link: !reference current/v.yaml`,
        'a.yaml': '1',
        'parts/a.yaml': 'a',
        'one/v.yaml': 'one',
        'two/v.yaml': 'two',
      })
      link('current', 'one')
      const { latest } = await start(root)
      await eventually(latest).toEqual({ file: 1, glob: ['a'], folder: [], link: 'one' })

      write({ 'a.yaml': '22' })
      await eventually(latest).toMatchObject({ file: 22 })
      write({ 'parts/new/b.yaml': 'b' })
      await eventually(latest).toMatchObject({ glob: ['a', 'b'] })
      remove('parts/a.yaml')
      await eventually(latest).toMatchObject({ glob: ['b'] })
      write({ 'later/on/c.yaml': 'c' })
      await eventually(latest).toMatchObject({ folder: ['c'] })
      link('current', 'two')
      await eventually(latest).toMatchObject({ link: 'two' })
    })

    // Watching is slow, so older versions get only the test above.
    if (version) return

    test('recovers from a first build that fails', async () => {
      const { root, write } = project({ 'app.yaml': '!reference new/a.yaml' })
      const { latest } = await start(root)
      await eventually(latest).toContain('error[file-not-found]')
      write({ 'new/a.yaml': '[' })
      await eventually(latest).toContain('error[syntax')
      write({ 'new/a.yaml': '[1]' })
      await eventually(latest).toEqual([1])
    })

    test('recovers when a dangling link is repointed, to a file or a folder', async () => {
      const { root, link } = project({
        'app.yaml': '[!reference file.yaml, !reference folder/a.yaml]',
        'real/a.yaml': '1',
      })
      link('file.yaml', 'nothing')
      link('folder', 'nowhere')
      const { latest } = await start(root)
      await eventually(latest).toContain('"file.yaml"')
      link('file.yaml', 'real/a.yaml')
      await eventually(latest).toContain('"folder/a.yaml"')
      link('folder', 'real')
      await eventually(latest).toEqual([1, 1])
    })

    test('comes to rest when a globbed folder holds the output', async () => {
      const { root, write } = project({ 'app.yaml': '!reference-all "*.yml"', 'a.yml': '1' })
      const { builds, latest } = await start(root)
      await eventually(latest).toEqual([1])
      write({ 'b.yml': '2' })
      await eventually(latest).toEqual([1, 2])

      // A watcher that never rests would build again while another one follows two changes.
      const other = project({ 'app.yaml': '!reference-all "*.yml"' })
      const witness = await start(other.root)
      const matches = []
      async function changeOther() {
        other.write({ [`${matches.length}.yml`]: '0' })
        matches.push(0)
        await vi.waitFor(() => expect(witness.latest()).toEqual(matches), { timeout: 20_000 })
      }
      await eventually(witness.latest).toEqual([])
      await eventually(async () => {
        const before = builds.length
        await changeOther()
        await changeOther()
        return builds.length - before
      }).toBe(0)
      expect(latest()).toEqual([1, 2])
    })
  },
)
