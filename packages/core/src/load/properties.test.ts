import fc from 'fast-check'
import { parse } from 'yaml'
import { expect, test } from 'vitest'
import { createLoader, formatDiagnostic, toJson, toValue, toYaml, YrefError } from '@yref/core'
import { fastReader } from '@yref/fast-reader'
import { mixedLoader } from '@yref/testing/dialects'
import { scaled } from '@yref/testing/runs'

// YREF_FUZZ_SECONDS runs the last property for that long, with a fresh seed.
const seconds = Number(process.env.YREF_FUZZ_SECONDS ?? 0)
const SEEDED = { seed: 2031, numRuns: scaled(600) }

const PIECES = [
  ' ',
  '  ',
  '\n',
  '\n',
  '\t',
  '\r',
  ':',
  ': ',
  '#',
  ' #',
  '-',
  '- ',
  '?',
  '"',
  "'",
  '\\',
  '|',
  '>',
  '[',
  ']',
  '{',
  '}',
  ',',
  '&',
  '*',
  '!',
  '%',
  '---',
  '...',
  '<<',
  '=',
  '~',
  'a',
  'on',
  'null',
  '0',
  '1',
  '.',
  'e',
  '_',
  '0x',
  '__proto__',
  'é',
  '😀',
  '\x85',
  '\u2028',
  '\ufeff',
  '\0',
  '\xa0',
]
const text = fc.oneof(
  fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join('')),
  fc.string({ unit: 'binary', maxLength: 4 }),
)
const scalar = fc.oneof(
  text,
  text,
  fc.integer(),
  fc
    .double({ noNaN: true, noDefaultInfinity: true })
    .filter((n) => !Object.is(n, -0) && Math.abs(n) < 2 ** 53),
  fc.boolean(),
  fc.constant(null),
)
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    scalar,
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(text, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  ),
}))

/** Spreads a value over files, with a dialect chosen at each node by the next of some dice. */
function split(root, dice: number[]) {
  const files: Record<string, string> = {}
  let [rolls, count] = [0, 0]
  const file = (content, name = `${count++}.yaml`) => {
    const imports = []
    files[name] = `${content(imports)}\n${imports.join('\n')}`
    return name
  }
  const literal = (node, imports) => {
    if (Array.isArray(node)) return `[${node.map((item) => write(item, imports)).join(', ')}]`
    if (typeof node !== 'object' || node === null) return JSON.stringify(node)
    return `{${Object.entries(node)
      .map(([key, each]) => `${JSON.stringify(key)}: ${write(each, imports)}`)
      .join(', ')}}`
  }
  const write = (node, imports) => {
    const whole = () => file((own) => write(node, own))
    const anchored = () => file((own) => `hidden: !ignore [&v ${literal(node, own)}]`)
    const isMapping = typeof node === 'object' && node !== null && !Array.isArray(node)
    const halves = () =>
      [0, 1].map((half) =>
        write(Object.fromEntries(Object.entries(node).filter((_, i) => i % 2 === half)), imports),
      )
    switch (dice[rolls++]) {
      case 0:
        return `!reference ${whole()}`
      case 1:
        return `!reference {path: ${anchored()}, anchor: v}`
      case 2:
        return `!xref ${whole()}`
      case 3:
        return `!xref "${anchored()}#v"`
      case 4:
        return `!include ${whole()}`
      case 5: {
        const namespace = `n${count++}`
        imports.push(
          `#!import ${file(() => `#!import ${anchored()} as inner\n#!export inner.v`)} as ${namespace}`,
        )
        return `*${namespace}.v `
      }
      case 6: {
        if (isMapping) return `!merge [${halves()}]`
        if (!Array.isArray(node)) break
        const prefix = `list${count++}`
        node.forEach((item, index) => file((own) => write(item, own), `${prefix}-${index}`))
        return `!reference-all "${prefix}-*"`
      }
      case 7:
        if (isMapping) return `{<<: [${halves()}]}`
    }
    return literal(node, imports)
  }
  file((imports) => write(root, imports), 'app.yaml')
  return files
}

const dice = fc.array(fc.nat(9), { minLength: 5, maxLength: 40 })

test('a value that is split across files by any dialects loads back, sync and async', async () => {
  await fc.assert(
    fc.asyncProperty(
      value,
      dice,
      fc.constantFrom('yaml', fastReader),
      async (root, rolls, reader) => {
        const loader = mixedLoader(split(root, rolls), { reader })
        expect([loader.loadSync('app.yaml'), await loader.load('app.yaml')]).toEqual([root, root])
      },
    ),
    SEEDED,
  )
})

test('toYaml and toJson read back as the same value, in YAML 1.1 too', () => {
  const made = (root) =>
    createLoader({ plugins: [{ name: 'made', alias: () => root }] }).resolveSync({ text: '*x' })
      .documents[0]
  fc.assert(
    fc.property(value, fc.integer({ min: 2, max: 5 }), (root, indent) => {
      const yaml = toYaml(made(root), { indent })
      expect(createLoader().loadSync({ text: yaml })).toEqual(root)
      expect(createLoader({ scalars: '1.1' }).loadSync({ text: yaml })).toEqual(root)
      expect(JSON.parse(toJson(made(root), { indent }))).toEqual(root)
    }),
    { ...SEEDED, numRuns: scaled(3000) },
  )
})

test('block scalars of any lines read back, here and in yaml', () => {
  const lines = fc.array(
    fc.constantFrom('', '', 'a', 'b c', ' d', '\te', ' ', 'f ', '# g', '---'),
    { maxLength: 6 },
  )
  fc.assert(
    fc.property(
      fc.constantFrom('|', '>'),
      fc.constantFrom('', '+', '-'),
      lines,
      (style, chomp, body) => {
        const [document] = createLoader().resolveSync({
          text: `- k: ${style}1${chomp}\n${body.map((line) => `   ${line}\n`).join('')}`,
        }).documents
        for (const node of [document, document.items[0].get('k')])
          expect(parse(toYaml(node))).toEqual(toValue(node))
      },
    ),
    { ...SEEDED, numRuns: scaled(3000) },
  )
})

const SAMPLE = {
  'app.yaml':
    '%YAML 1.2\n---\n#!import lib.yaml as l\na: &a {x: 1, "y": [2, 010]}\nb:\n  <<: [*a, *l.m]\n  t: |\n    text\nc: !merge\n  - !reference-all "d/*.yaml"\n  - !xref "lib.yaml#m"\n? !!str k\n: !include_dir_named d\n...\n--- !flatten [[1], !ignore x]\n',
  'lib.yaml':
    "#!import d/1.yaml as d\n#!export d.p\nm: &m\n  s: >-\n    folded\n  r: !reference {path: 'd/1.yaml', anchor: p}\n",
  'd/1.yaml': 'p: &p\n- .inf\n- !!int "1"\n',
}
const TOKENS = [
  ...PIECES,
  '*a',
  '&a ',
  '*l.p',
  '<<: ',
  '../',
  '**/',
  'app.yaml',
  'lib.yaml',
  '!reference ',
  '!reference-all ',
  '!merge ',
  '!flatten ',
  '!ignore ',
  '!xref ',
  '!include ',
  '!!set ',
  '! ',
  '\n#!import ',
  '\n#!export ',
  ' as ',
  '\n---\n',
  '(',
  ')',
]
const edits = fc.array(
  fc.record({ file: fc.nat(), at: fc.nat(), cut: fc.nat(6), put: fc.constantFrom('', ...TOKENS) }),
  { minLength: 1, maxLength: 5 },
)
const tree = fc.oneof(
  fc.constant(SAMPLE),
  fc.tuple(value, dice).map(([root, rolls]) => split(root, rolls)),
)
const settings = fc.record({
  unknownTags: fc.constantFrom('error', 'keep', 'drop'),
  duplicateKeys: fc.constantFrom('error', 'last'),
  scalars: fc.constantFrom('1.2', '1.1'),
})

test(
  'random edits give a result or a YrefError, the same for sync and async and for both readers',
  { timeout: (seconds + 60) * 1000 },
  async () => {
    const outcomes = { results: 0, errors: 0 }
    const described = (error) => {
      if (!(error instanceof YrefError) || ['tag-failed', 'bad-result'].includes(error.code))
        throw error
      return formatDiagnostic(error)
    }
    const settled = (run) => Promise.resolve().then(run).catch(described)

    await fc.assert(
      fc.asyncProperty(tree, fc.noBias(edits), settings, async (original, changes, options) => {
        const files = { ...original }
        const names = Object.keys(files)
        for (const { file, at, cut, put } of changes) {
          const name = names[file % names.length]
          const start = at % (files[name].length + 1)
          files[name] = files[name].slice(0, start) + put + files[name].slice(start + cut)
        }
        const [slow, fast] = [
          mixedLoader(files, { ...options, reader: 'yaml' }),
          mixedLoader(files, { ...options, reader: fastReader }),
        ]
        const yaml = await settled(() => toYaml(slow.resolveSync('app.yaml').documents))
        expect(await settled(async () => toYaml((await fast.resolve('app.yaml')).documents))).toBe(
          yaml,
        )

        const { errors } = fast.checkSync('app.yaml')
        outcomes[errors.length > 0 ? 'errors' : 'results']++
        if (errors.length > 0) return void expect(errors.map(described)).toContain(yaml)
        const { documents } = fast.resolveSync('app.yaml')
        await settled(() => toJson(documents))
        const values = await settled(() => documents.map(toValue))
        if (typeof values !== 'string' && options.unknownTags !== 'keep')
          expect(createLoader().loadAllSync({ text: yaml })).toEqual(values)
      }),
      seconds > 0
        ? { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 }
        : { ...SEEDED, numRuns: scaled(1500) },
    )
    if (seconds > 0) console.log(outcomes)
    expect(Math.min(outcomes.results, outcomes.errors)).toBeGreaterThan(scaled(100))
  },
)
