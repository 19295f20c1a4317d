import fs from 'node:fs'
import path from 'node:path'
import { LiveProject } from '../src/live/live-project.js'
import { expect, onTestFinished } from 'vitest'
import { onDisk } from '@yref/testing/files'

/** A workspace of some files, with `$0` for the cursor. The file that has it is open. */
export async function fixture(files, options = {}) {
  const [name, marked] = Object.entries(files).find(([, text]) => text.includes?.('$0')) ?? []
  const root = onDisk({
    '.git/HEAD': '',
    ...files,
    ...(name && { [name]: marked.replace('$0', '') }),
  })
  const project = new LiveProject(root, options)
  onTestFinished(() => project.close())
  const lines = marked?.slice(0, marked.indexOf('$0')).split(/\r?\n/)
  const at = name && {
    path: path.join(root, name),
    line: lines.length,
    column: lines.at(-1).length + 1,
  }
  if (at) project.setText(at.path, marked.replace('$0', ''))
  await project.scan()
  await project.settle()

  const nameOf = (file) => path.relative(root, file).replaceAll(path.sep, '/')
  return {
    project,
    root,
    at,
    /** A span as `file:line:column`. */
    show: (span) => `${nameOf(span.path)}:${span.start.line}:${span.start.column}`,
    /** The text of each file that some edits change, afterwards. */
    applied(edits) {
      const texts = {}
      for (const { path: file, start, end, text } of edits.toSorted(
        (a, b) => b.start.column - a.start.column,
      )) {
        const all = (texts[nameOf(file)] ?? files[nameOf(file)].replace('$0', '')).split('\n')
        const line = all[start.line - 1]
        texts[nameOf(file)] = all
          .with(start.line - 1, line.slice(0, start.column - 1) + text + line.slice(end.column - 1))
          .join('\n')
      }
      return texts
    },
    async type(file, text) {
      project.setText(path.join(root, file), text)
      await project.settle()
    },
  }
}

/** A project file with a plugin of a stranger's, whose `!grab {from, part}` takes an anchor from a file. */
export const STRANGER = {
  'yref.config.yaml': 'plugins: [./grab.mjs]\ntargets: {app: {entry: app.yaml}}',
  'grab.mjs': `import fs from 'node:fs'
  export default { name: 'grab', tags: [
    { name: '!grab', *mapping(node, ctx) {
      const { from, part } = node.args(['from'], ['part'])
      const source = yield* ctx.open(from.text)
      return yield* ctx.resolve(part ? ctx.anchor(source, part.text) : source.documents[0].root)
    } },
    { name: '!boom', scalar() { setTimeout(() => { throw new Error('later') }); console.log('noise'); throw new Error('now') } },
    { name: '!stall', scalar: () => new Promise(() => fs.writeFileSync(new URL('stalled', import.meta.url), '')) },
  ] }`,
}

/** Waits until a load has reached the stranger's `!stall`, which never ends. */
export const untilStalled = (root) =>
  expect.poll(() => fs.existsSync(path.join(root, 'stalled')), { timeout: 20_000 }).toBe(true)
