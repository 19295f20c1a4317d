import fs from 'node:fs'
import path from 'node:path'
import { createLoader, YrefError } from '@yref/core'
import { extract, move, set, unset, Workspace } from '@yref/project'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Document, parse } from 'yaml'
import { onDisk, writeFiles } from '@yref/testing/files'
import {
  chooser,
  dice,
  isCollection,
  laidOut,
  OPTIONS,
  RUNS,
  seconds,
  text,
  value,
} from '@yref/testing/layouts'
import { isWindows } from '@yref/testing/platform'
import { scaled } from '@yref/testing/runs'

function pathsIn(node, above = []) {
  const children = isCollection(node) ? Object.entries(node) : []
  const isMapping = isCollection(node) && !Array.isArray(node)
  return [
    above,
    ...(isMapping ? [[...above, 'new']] : []),
    ...children.flatMap(([name, child]) => pathsIn(child, [...above, name])),
  ]
}

function withValue(node, [name, ...rest], next) {
  if (name === undefined) return next
  return Object.assign(Array.isArray(node) ? [...node] : { ...node }, {
    [name]: withValue(node[name], rest, next),
  })
}

function afresh(top, files) {
  fs.rmSync(top, { recursive: true })
  writeFiles(top, files)
  return new Workspace({ cwd: top })
}

test('after set, only that path differs, for a YAML 1.1 reader too', OPTIONS, async () => {
  const top = onDisk({})
  const file = path.join(top, 'app.yaml')
  let count = 0
  await fc.assert(
    fc.asyncProperty(value, fc.oneof(text, value), dice, async (root, next, rolls) => {
      const choose = chooser(rolls)
      const before = laidOut(root, choose).replaceAll('\n', choose('\n', '\r\n'))
      const read = (yaml) => [
        createLoader().loadSync({ text: yaml }),
        createLoader({ scalars: '1.1' }).loadSync({ text: yaml }),
      ]
      // The writer of the layouts has faults of its own.
      const { errors, documents } = createLoader().checkSync({ text: before })
      fc.pre(errors.length === 0 && documents.length === 1)
      const [old] = read(before)
      const keys = choose(...pathsIn(old))
      const isText =
        typeof next === 'string' && typeof keys.reduce((node, name) => node[name], old) === 'string'
      const lines = new Document(next, { version: '1.1', aliasDuplicateObjects: false }).toString({
        directives: false,
        blockQuote: false,
        defaultStringType: 'QUOTE_DOUBLE',
      })
      const given = isText ? next : choose(JSON.stringify(next), lines)
      fc.pre(isText || !given.includes('\x85'))

      const asked = JSON.stringify({ before, keys, given })
      await set(afresh(top, { 'app.yaml': before }), 'app.yaml', keys, given, {
        yaml: !isText,
      }).catch((error) => {
        throw new Error(`${asked}: ${error.message}`)
      })
      const after = fs.readFileSync(file, 'utf8')
      const shown = JSON.stringify({ before, keys, given, after })
      expect(read(after), shown).toEqual(read(before).map((each) => withValue(each, keys, next)))
      expect(parse(after), shown).toEqual(withValue(parse(before), keys, next))
      if (before.includes('\r')) expect(after, shown).not.toMatch(/(?<!\r)\n/)
      count++
    }),
    RUNS,
  )
  if (seconds > 0) console.log({ set: count })
})

function without(node, [name, ...rest]) {
  if (rest.length > 0) return withValue(node, [name], without(node[name], rest))
  if (Array.isArray(node)) return node.toSpliced(name, 1)
  return Object.fromEntries(Object.entries(node).filter(([each]) => each !== name))
}

/** The data of a text that is one valid document, and a path in it. */
function sample(text, choose) {
  const { errors, documents } = createLoader().checkSync({ text })
  fc.pre(errors.length === 0 && documents.length === 1)
  const data = createLoader().loadSync({ text })
  const paths = pathsIn(data).filter((keys) => keys.length > 0 && keys.at(-1) !== 'new')
  fc.pre(paths.length > 0)
  return [data, choose(...paths)]
}

test('after unset, only that path is gone', OPTIONS, async () => {
  const top = onDisk({})
  await fc.assert(
    fc.asyncProperty(value, dice, async (root, rolls) => {
      const choose = chooser(rolls)
      const before = laidOut(root, choose).replaceAll('\n', choose('\n', '\r\n'))
      const [old, keys] = sample(before, choose)
      await unset(afresh(top, { 'app.yaml': before }), 'app.yaml', keys).catch((error) => {
        throw new Error(`${JSON.stringify({ before, keys })}: ${error.message}`)
      })
      const after = fs.readFileSync(path.join(top, 'app.yaml'), 'utf8')
      expect(
        createLoader().loadSync({ text: after }),
        JSON.stringify({ before, keys, after }),
      ).toEqual(without(old, keys))
    }),
    RUNS,
  )
})

test('here, only that path of that entry differs', OPTIONS, async () => {
  const top = onDisk({})
  const loaded = async () => {
    const { options, input } = await new Workspace({ cwd: top }).forFile('prod.yaml')
    return createLoader(options).loadSync(input)
  }
  await fc.assert(
    fc.asyncProperty(
      value,
      fc.array(value, { minLength: 3, maxLength: 3 }),
      dice,
      async (root, values, rolls) => {
        const choose = chooser(rolls)
        const base = laidOut({ top: root }, choose)
        sample(base, choose)
        const workspace = afresh(top, {
          'base.yaml': base,
          'dev.yaml': '!include base.yaml',
          'prod.yaml': `!deep-merge\n- !include base.yaml\n- ${choose('{}', 'own: 1', '{own: 1}')}\n`,
        })
        for (const next of values) {
          const old = await loaded()
          // An item that has no name cannot be reached into, so these paths lead through mappings.
          const isOpen = (keys) =>
            keys.every(
              (_, depth) =>
                !Array.isArray(keys.slice(0, depth).reduce((node, name) => node[name], old)),
            )
          const keys = choose(...pathsIn(old).filter((each) => each.length > 0 && isOpen(each)))
          const isUnset = keys.at(-1) !== 'new' && choose(true, false, false)
          const given = JSON.stringify(next)
          fc.pre(!given.includes('\x85'))
          const asked = JSON.stringify({
            base,
            keys,
            isUnset,
            given,
            prod: fs.readFileSync(path.join(top, 'prod.yaml'), 'utf8'),
          })
          await (
            isUnset
              ? unset(workspace, 'prod.yaml', keys, { here: true })
              : set(workspace, 'prod.yaml', keys, given, { here: true, yaml: true })
          ).catch((error) => {
            throw new Error(`${asked}: ${error.message}`)
          })
          expect(await loaded(), asked).toEqual(
            isUnset ? without(old, keys) : withValue(old, keys, next),
          )
          expect(fs.readFileSync(path.join(top, 'base.yaml'), 'utf8')).toBe(base)
        }
      },
    ),
    RUNS,
  )
})

/** Spreads a value over files in several folders, with a dialect chosen at each node. */
function spread(root, choose) {
  const files = {}
  let count = 0
  const file = (content, name = `${choose('', 'a/', 'a/b/', 'c d/')}${count++}.yaml`) => {
    const own = { folder: path.posix.dirname(name), imports: [] }
    files[name] = `${content(own)}\n${own.imports.join('\n')}`
    return name
  }
  const write = (node, own) => {
    const way = (name) => choose('', './') + path.posix.relative(own.folder, name)
    const quoted = (name) => choose(`${name} `, `"${name}"`, `'${name}'`)
    const whole = () => file((inner) => write(node, inner))
    const anchored = () => file((inner) => `v: &v ${literal(node, inner)}`)
    const folder = () => {
      const name = `${choose('', 'a/')}list${count++}`
      node.forEach((item, index) =>
        file((inner) => `[${write(item, inner)}]`, `${name}/${index}.yaml`),
      )
      return name
    }
    const imported = (name) => {
      const space = `n${count++}`
      own.imports.push(`#!import ${quoted(way(name))} as ${space}`)
      return `*${space}.v `
    }
    const ways = [
      () => `${choose('!reference', '!include', '!use')} ${quoted(way(whole()))}`,
      () => `!reference {path: ${quoted(way(anchored()))}, anchor: v}`,
      () => `!xref ${quoted(choose(whole, () => `${anchored()}#v`)())}`,
      () => imported(anchored()),
    ]
    const lists = [
      () => `!include_dir_merge_list ${quoted(way(folder()))}`,
      () => `!reference-all "${way(folder())}/*.yaml"`,
    ]
    const plain = () => literal(node, own)
    return count > 12
      ? plain()
      : choose(plain, plain, ...ways, ...(Array.isArray(node) && node.length > 0 ? lists : []))()
  }
  const literal = (node, own) => {
    if (!isCollection(node)) return JSON.stringify(node).replaceAll('\x85', '')
    if (Array.isArray(node)) return `[${node.map((item) => write(item, own))}]`
    return `{${Object.entries(node).map(([name, each]) => `"${name}": ${write(each, own)}`)}}`
  }
  file((own) => `- ${write(root, own)}\n- ${write(root, own)}`, 'app.yaml')
  return { ...files, 'yref.config.yaml': 'targets: {app: {entry: app.yaml}}' }
}

test('after mv, nothing differs', OPTIONS, async () => {
  const top = onDisk({})
  const loaded = async () => {
    const [{ options, input }] = await new Workspace({ cwd: top }).select(':app')
    return createLoader(options).loadSync(input)
  }
  const counts = { moved: 0, refused: 0 }
  await fc.assert(
    fc.asyncProperty(value, dice, async (root, rolls) => {
      const choose = chooser(rolls)
      const files = spread(root, choose)
      const workspace = afresh(top, files)
      const before = await loaded()
      const names = Object.keys(files).slice(0, -1)
      const from = choose(
        ...new Set([...names, ...names.map(path.posix.dirname)].filter((name) => name !== '.')),
      )
      const to =
        choose('', 'a/', 'x/y/', 'c d/', '[z]/') +
        choose('new.yaml', 'no', "it's, #1", '{q} as r', '- é', isWindows ? '#' : '*')
      fc.pre(!to.startsWith(`${from}/`))
      try {
        await move(workspace, from, to)
        expect([from, to].map((name) => fs.existsSync(path.join(top, name)))).toEqual([false, true])
        counts.moved++
      } catch (error) {
        // Only a file that would leave its folder's glob is a reason.
        if (!(error instanceof YrefError) || !/list\d+\/\d/.test(from))
          throw new Error(JSON.stringify({ files, from, to }), { cause: error })
        counts.refused++
      }
      expect(await loaded()).toEqual(before)
    }),
    RUNS,
  )
  if (seconds > 0) console.log(counts)
  expect(counts.moved).toBeGreaterThan(scaled(100))
})

test('edits at once leave what they would one after another', OPTIONS, async () => {
  const top = onDisk({})
  const FILES = {
    'app.yaml': 'shared: !include shared.yaml\nweb: !include web.yaml\nown: {k: 0}\n',
    'shared.yaml': 'base: &base 1\nother: 0\n',
    'web.yaml': 'a: 0\nb: 0\nc: 0\n',
    'db.yaml': 'host: h\n',
  }
  const setYaml = (keys, text) => (workspace) =>
    set(workspace, 'app.yaml', keys, text, { yaml: true, all: true })
  // Each has the path at which its success shows, and what stands there. Some rule others out.
  const EDITS = [
    [setYaml('web.a', '!reference {path: shared.yaml, anchor: base}'), 'web.a', 1],
    [setYaml('web.b', '!include db.yaml'), 'web.b.host', 'h'],
    [setYaml('web.c', '3'), 'web.c', 3],
    [setYaml('shared.other', '4'), 'shared.other', 4],
    [(workspace) => unset(workspace, 'shared.yaml', 'base'), 'shared.base', undefined],
    [(workspace) => move(workspace, 'db.yaml', 'lib/db.yaml'), 'own.k', 0],
    [(workspace) => move(workspace, 'web.yaml', 'parts/web.yaml'), 'own.k', 0],
    [(workspace) => extract(workspace, 'app.yaml', 'own', 'own.yaml'), 'own.k', 0],
  ]
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(EDITS, { minLength: 2, maxLength: 5 }), async (edits) => {
      afresh(top, FILES)
      const results = await Promise.allSettled(
        edits.map(([edit]) => edit(new Workspace({ cwd: top }))),
      )
      const { options, input } = await new Workspace({ cwd: top }).forFile('app.yaml')
      const data = createLoader(options).loadSync(input)
      for (const [index, [, keys, expected]] of edits.entries()) {
        const { status, reason } = results[index]
        if (status === 'rejected') expect(reason.message).toMatch(/would no longer resolve/)
        else expect(keys.split('.').reduce((node, name) => node[name], data)).toBe(expected)
      }
      expect(fs.readdirSync(top).filter((name) => name.startsWith('.'))).toEqual([])
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 4 },
  )
})
