import { describe, expect, test, vi } from 'vitest'
import { defineTag, explain, toValue, toYaml } from '@yref/core'
import { addVariables, overlay, readVariable } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { at } from '@yref/testing/files'

function check(text, { files = {}, plugins = [], limits, ...options } = {}) {
  const loader = mixedLoader(
    { 'app.yaml': text, ...files },
    { plugins: [overlay(options), ...plugins], limits },
  )
  const { documents, errors, warnings } = loader.checkSync('app.yaml')
  const faults = [...errors, ...warnings]
  return {
    root: documents?.[0],
    data: documents?.[0] && toValue(documents[0]),
    faults,
    codes: faults.map((each) => `${each.code} ${at(each)}`),
  }
}
const dataOf = (text) => mixedLoader({}).loadSync({ text })
const gives = (text, result, options) =>
  expect(check(text, options)).toMatchObject({ codes: [], data: dataOf(result) })

describe('!each', () => {
  // prettier-ignore
  test.each([
    ['{for: {a: [1, 2], b: [x, y]}, do: !format "${a}${b}"}', '[1x, 1y, 2x, 2y]'],
    ['{for: {a: [{l: [1, 2]}, {l: []}, {l: [3]}], b: !format "${a.l}"}, do: !format "${b}"}', '[1, 2, 3]'],
    ['{for: {e: {x: 1, y: [2]}}, key: !format "k-${e.key}", do: !format "${e.value}"}', '{k-x: 1, k-y: [2]}'],
    ['{for: {a: []}, do: !include none.yaml }', '[]'],
    ['{for: {a: !optional none.yaml }, key: k, do: 1}', '{}'],
    ['{for: {a: [1, 2]}, key: same, do: !if {test: !format "${a}", is: 2, then: two}}', '{same: two}'],
    ['{for: {a: [1, 2]}, do: !each {for: {b: [!format "${a}", 9]}, do: !format "${a}${b}"}}', '[["11", "19"], ["22", "29"]]'],
    ['{for: {a: [1]}, do: !each {for: {a: [2]}, do: !format "${a}"}}', '[[2]]'],
    ['{for: {<<: {a: [1, 2]}, b: [x]}, do: !format "${a}${b}"}', '[1x, 2x]'],
    ['{for: !include matrix.yaml , do: !include body.yaml }', '[{os: a}, {os: b}]'],
    ['{for: {os: [a]}, do: !use {file: body.yaml, vars: {os: !format "${os}!"}}}', '[{os: a!}]'],
  ])('%s gives %s', (loop, result) => {
    const files = { 'matrix.yaml': 'os: [a, b]', 'body.yaml': 'os: !format ${os}' }
    gives(`!each ${loop}`, result, { files })
  })

  test('adds its names to those of a template and of the options', () => {
    const files = { 't.yaml': '!each {for: {i: [1, 2]}, do: !format "${g}-${t}-${i}"}' }
    gives('!use {file: t.yaml, vars: {t: T}}', '[G-T-1, G-T-2]', { files, vars: { g: 'G' } })
  })

  test.each([
    ['{for: {a: 1}, do: x}', 'bad-argument app.yaml:1:17'],
    ['{for: [a], do: x}', 'bad-argument app.yaml:1:13'],
    ['{for: {}, do: x}', 'bad-argument app.yaml:1:13'],
    ['{for: {a: !format "${self:b}"}, do: x}', 'bad-argument app.yaml:1:17'],
    ['{for: {a: [1]}, does: x}', 'bad-argument app.yaml:1:23'],
  ])('%s is refused', (loop, code) => expect(check(`!each ${loop}`).codes).toEqual([code]))

  test('a repeated key names both turns', () => {
    const { faults, codes } = check(
      '!each {for: {a: [1, 2], b: [x, y]}, key: !format "${b}", do: 1}',
    )
    expect(codes).toEqual(['duplicate-key app.yaml:1:42'])
    expect(faults[0].message).toBe('the turn a=2, b=x gives the same key as the turn a=1, b=x')
  })

  test('an error and explain tell the turn', () => {
    const loop = (items) =>
      `l: !each\n  for: {p: ${items}}\n  do: {port: !format "\${p.port}", fixed: 1}`
    const [fault] = check(loop('[{name: a, port: 1}, {name: b}]')).faults
    expect(fault.chain.map(({ label }) => label)).toContain('the turn p=b')
    const { root } = check(loop('[{port: 1}, {port: 2}]'))
    for (const path of ['l[1].port', 'l[1].fixed'])
      expect(explain(root, path).steps.map(({ label }) => label)).toContain('the turn p=[1]')
  })

  test('no turn shows a secret', () => {
    const { faults } = check('!each {for: {k: !include keys.yaml }, do: !format "${nope}"}', {
      files: { 'keys.yaml': '[hunter2]' },
      plugins: [{ name: 'secrets', secretFiles: ['keys.yaml'] }],
    })
    expect(faults[0].chain.map(({ label }) => label)).toContain('the turn k=[0]')
    expect(JSON.stringify(faults[0].chain)).not.toContain('hunter2')
  })

  test('comments in do come out once for each turn', () => {
    const { root } = check(`# Top.
jobs: !each # Jobs.
  for:
    os: [a, b]
  key: !format \${os}
  do:
    # Where.
    runs-on: !format \${os} # Own.
    steps:
      # First.
      - !if {test: true, then: {run: x}}
list: !each
  for: {os: [a, b]}
  do:
    # Same.
    k: 1
`)
    const job = (os) => `  ${os}:
    # Where.
    runs-on: ${os} # Own.
    steps:
      # First.
      - {run: x}
`
    expect(toYaml(root, { keepLayout: true })).toBe(
      `# Top.\njobs: # Jobs.\n${job('a')}${job('b')}list:\n${'  # Same.\n  - k: 1\n'.repeat(2)}`,
    )
  })

  test('too many combinations are refused before any turn runs', () => {
    let turns = 0
    const count = defineTag({ name: '!count', scalar: () => ++turns })
    const list = `[${Array.from({ length: 100 }, (_, index) => index)}]`
    const { codes } = check(`!each {for: {a: &l ${list}, b: *l, c: *l, d: *l}, do: !count x}`, {
      plugins: [{ name: 'count', tags: [count] }],
    })
    expect([codes, turns]).toEqual([['limit-exceeded app.yaml:1:1'], 0])
  })

  test('loops within loops share one limit, even if every turn is omitted', () => {
    const inner = '!each {for: {b: *l}, do: !if {test: false, then: 1}}'
    const text = `!each {for: {a: &l [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}, do: ${inner}}`
    expect(check(text, { limits: { nodes: 4400 } }).codes).toEqual([])
    expect(check(text, { limits: { nodes: 4000 } }).faults[0].code).toBe('limit-exceeded')
  })
})

describe('!if', () => {
  test.each([
    ['{test: true, then: a, else: !include none.yaml }', '[a]'],
    ['{test: false, then: !include none.yaml , else: b}', '[b]'],
    ['{test: false, then: a}', '[]'],
    ['{test: x, is: [y, x], then: a}', '[a]'],
    ['{test: x, is: y, then: a, else: null}', '[null]'],
    ['{test: null, is: null, then: a}', '[a]'],
    ['{test: true, is: false, then: a}', '[]'],
    ['{test: {a: 1, b: 2}, is: {b: 2, a: 1}, then: a}', '[a]'],
    ['{test: [1], is: [1], then: a}', '[a]'],
  ])('%s gives %s', (condition, result) => gives(`[!if ${condition}]`, result))

  test.each([
    ['{test: "true", then: a}', 'bad-argument app.yaml:1:12'],
    ['{test: !optional no.yaml , then: a}', 'bad-argument app.yaml:1:12'],
    ['{test: !format "${self:a}", is: 1, then: a}', 'bad-argument app.yaml:1:12'],
    ['{test: "3.12", is: 3.12, then: a, else: b}', 'mismatched-type app.yaml:1:24'],
  ])('%s is reported', (condition, code) => expect(check(`!if ${condition}`).codes).toEqual([code]))

  test('a variable that only the other branch reads is not unused', () => {
    const files = { 't.yaml': '!if {test: false, then: !format "${token}", else: 1}' }
    expect(check('!use {file: t.yaml, vars: {token: 1, typo: 2}}', { files }).codes).toEqual([
      'unused-variable app.yaml:1:38',
    ])
  })
})

describe('!format', () => {
  const vars = { a: { b: [{ name: 'x', n: 1 }], c: null }, 'a.whole': 'W', n: 5 }
  // prettier-ignore
  test.each([
    ['"${a.b[0].n}"', '1'],
    ['"<${a.b[name=x].n}>"', '<1>'],
    ['"${a.whole}"', 'W'],
    ['"${a.none:-d}${a.b[3]:-e}${n.x:-f}"', 'def'],
    ['"${{ github.x }} ${n} ${{ f(\'{0}\') }}"', '"${{ github.x }} 5 ${{ f(\'{0}\') }}"'],
    ['"$${{ a }}"', '"${{ a }}"'],
    ['{text: "${n}"}', '"5"'],
    ['{text: "$$ ${TAG:-x} <<n>> << a.b[0].n >> <<u:-d>>", open: "<<", close: ">>"}', '"$$ ${TAG:-x} 5 1 d"'],
    ['{text: "@n@@n@", open: "@", close: "@"}', '"55"'],
  ])('%s gives %s', (text, result) => gives(`!format ${text}`, result, { vars }))

  test('a path into a variable waits with it for the document', () => {
    const files = { 't.yaml': '[!format "${v.k}", !format {text: "${self:m.k}"}]' }
    const text = 'm: {k: 1}\nl: !use {file: t.yaml, vars: {v: !format "${self:m}"}}'
    gives(text, '{m: {k: 1}, l: [1, "1"]}', { files })
  })

  test.each([
    ['"${a.d}"', 'variable-not-set'],
    ['"${{ a"', 'bad-placeholder'],
    ['{text: "<n", open: <, close: ">"}', 'bad-placeholder'],
    ['{text: x, open: <}', 'bad-argument'],
    ['{text: "${a}"}', 'bad-variable'],
    ['"${TAG:-latest}"', 'shell-variable'],
  ])('%s is reported as %s', (text, code) => {
    expect(check(`!format ${text}`, { vars }).faults.map((each) => each.code)).toEqual([code])
  })

  test('a name that is set, or in lower case, takes its default in silence', () =>
    gives('!format "${TAG:-a}${tag:-b}"', 'ab', { vars: { TAG: '' } }))

  test('it has its variables when it is taken out of its plugin', () => {
    const plugins = [{ name: 'mine', tags: overlay({ vars }).tags }]
    expect(mixedLoader({}, { plugins }).loadSync({ text: '!format ${n}' })).toBe(5)
  })
})

test('!optional takes a computed path', () => {
  const text = '!each {for: {e: [a, b]}, do: !optional {file: !format "${e}.yaml"}}'
  gives(text, '[1]', { files: { 'a.yaml': '1' } })
})

test.each([
  ['{name: YREF_SET, default: !env YREF_UNSET}', '"80"'],
  ['{name: YREF_SET, default: !include port.yaml }', '80'],
  ['{name: YREF_UNSET, default: !env YREF_SET}', '"80"'],
  ['{<<: {name: YREF_SET}, default: 1}', '80'],
])('the default of !env %s fails only where it is needed', (args, result) => {
  vi.stubEnv('YREF_SET', '80')
  gives(`!env ${args}`, result, { env: ['YREF_*'], files: { 'port.yaml': '1' } })
})

test('a plugin sets and reads variables', () => {
  const twice = defineTag({
    name: '!twice',
    scalar: ({ text }, ctx) => [readVariable(ctx, text), readVariable(ctx, 'g')],
  })
  const five = defineTag({
    name: '!five',
    raw: true,
    sequence: (node, ctx) =>
      ctx.resolve(node, { scope: addVariables(ctx, ctx.mapping([{ key: 'n', value: 5 }])) }),
  })
  gives('!each {for: {a: [x]}, do: !five [!twice a, !format "${a}${n}"]}', '[[[x, G], x5]]', {
    vars: { g: 'G' },
    plugins: [{ name: 'mine', tags: [twice, five] }],
  })
})
