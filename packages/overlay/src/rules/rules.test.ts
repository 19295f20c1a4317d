import { describe, expect, test } from 'vitest'
import { explain, toValue, toYaml } from '@yref/core'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { at } from '@yref/testing/files'

function merge(rules, base, layer) {
  const files = {
    'app.yaml': `!deep-merge\nrules: ${rules}\nlayers: [!include base.yaml, !include prod.yaml ]`,
    'base.yaml': base,
    'prod.yaml': layer,
  }
  const { documents, errors, warnings } = mixedLoader(files, { plugins: [overlay()] }).checkSync(
    'app.yaml',
  )
  return { documents, faults: [...errors, ...warnings].map((each) => `${each.code} ${at(each)}`) }
}
const dataOf = (text) => mixedLoader({}).loadSync({ text })

// prettier-ignore
test.each([
  ['{l: append}', 'l: [a]', 'l: [a, b]', 'l: [a, a, b]'],
  ['{l: prepend}', 'l: [a]', 'l: [b, c]', 'l: [b, c, a]'],
  ['{l: union}', 'l: [a, {k: 1}]', 'l: [b, a, b, {k: 1}]', 'l: [a, {k: 1}, b]'],
  ['{l: union}', 'l: [a, b]', 'l: [!remove a, c]', 'l: [b, c]'],
  ['{m: replace}', 'm: {a: 1}', 'm: {b: 2}', 'm: {b: 2}'],
  ['{j.*.s: {by: n}}', 'j: {x: {s: [{n: 1, a: 1}]}}', 'j: {x: {s: [{n: 2}, {n: 1, b: 2}]}}', 'j: {x: {s: [{n: 1, a: 1, b: 2}, {n: 2}]}}'],
  ['{l: {by: [k, m.n]}}', 'l: [{k: a, m: {n: 1}}, {k: a, m: {n: 2}}]', 'l: [{k: a, m: {n: 2}, x: 1}]', 'l: [{k: a, m: {n: 1}}, {k: a, m: {n: 2}, x: 1}]'],
  ['{l: {by: n}}', 'l: [{n: 1}, {n: 2}]', 'l: [!remove {n: 1}]', 'l: [{n: 2}]'],
  ['{l: {by: n}, "**.e": append}', '{e: [1], l: [{n: 1, e: [1]}]}', '{e: [2], l: [{n: 1, e: [2]}]}', '{e: [1, 2], l: [{n: 1, e: [1, 2]}]}'],
  ['{"**": append, b: replace}', '{a: [1], b: [1]}', '{a: [2], b: [2]}', '{a: [1, 2], b: [2]}'],
  ['{l: append}', 'l: [a]', 'l: !override [b]', 'l: [b]'],
  ['{l: replace}', 'l: [a, 80]', 'l: !prepend [b, !remove 80]', 'l: [b, a]'],
  ['{l: append}', 'l: [a]', '{l: !format "${self:z}", z: [b]}', '{l: [a, b], z: [b]}'],
  ['{l: append}', 'l: [a]', 'x: 1', '{l: [a], x: 1}'],
  ['[compose, {services.*.ports: replace}]', 'services: {a: {ports: [1], dns: x}}', 'services: {a: {ports: [2], dns: y}}', 'services: {a: {ports: [2], dns: [x, y]}}'],
  ['compose', 'services: {a: {environment: [A=1, B=2]}}', 'services: {a: {environment: {B: 3, C: }}}', 'services: {a: {environment: [A=1, B=3, C]}}'],
  ['compose', 'services: {a: {labels: {A: 1}}}', 'services: {a: {labels: [A=2=3]}}', 'services: {a: {labels: {A: 2=3}}}'],
  ['compose', 'services: {a: {image: i, ports: [1]}}', 'services: {a: {image: , ports: !reset [], x: !reset }}', 'services: {a: {image: i}}'],
  ['compose', 'services: {a: {volumes: ["${D:-.}:/d", /e]}}', 'services: {a: {volumes: [{target: /d}]}}', 'services: {a: {volumes: [{target: /d}, /e]}}'],
  ['compose', 'services: {a: {build: ., command: [a]}}', 'services: {a: {build: {target: t}, command: b}}', 'services: {a: {build: {context: ., target: t}, command: b}}'],
  ['compose', 'services: {a: {networks: [n], extra_hosts: {h: a}}}', 'services: {a: {networks: {m: }, extra_hosts: {h: b}}}', 'services: {a: {networks: {n: , m: }, extra_hosts: [h=a, h=b]}}'],
])('under %s, %j and %j give %j', (rules, base, layer, expected) => {
  const { documents, faults } = merge(rules, base, layer)
  expect(faults).toEqual([])
  expect(toValue(documents[0])).toEqual(dataOf(expected))
  expect(dataOf(toYaml(documents, { keepLayout: true }))).toEqual(dataOf(expected))
})

test.each([
  ['{l: apend}', 'l: [b]', 'bad-rule app.yaml:2:12'],
  ['compos', 'l: [b]', 'bad-rule app.yaml:2:8'],
  ['{"l[0]": append}', 'l: [b]', 'bad-rule app.yaml:2:9'],
  ['{l: {by: n}}', 'l: [{m: 1}]', 'bad-merge prod.yaml:1:5'],
  ['{l: {by: n}}', 'l: [{n: 2}, {n: 2}]', 'bad-merge prod.yaml:1:17'],
  ['{k: append}', 'l: [b]', 'unused-rule app.yaml:2:9'],
  ['{}', 'l: !append [!remove b]', 'nothing-to-remove prod.yaml:1:21'],
])('under %s, %j gives %s', (rules, layer, fault) => {
  expect(merge(rules, 'l: [{n: 1}]', layer).faults).toEqual([fault])
})

describe('through the set compose', () => {
  const base =
    'services:\n  a:\n    environment:\n      # Why\n      - A=1\n      - B=2 # old\n    ports:\n      - "80:80" # web\n'
  const layer =
    'services:\n  a:\n    environment:\n      B: "3"\n    ports:\n      - "90:90" # admin\n'

  test('a value that changed its form is explained by its own line', () => {
    const [document] = merge('compose', base, layer).documents
    expect(at(explain(document, 'services.a.environment[1]'))).toBe('prod.yaml:4:10')
  })

  test('the comments stay', () => {
    expect(toYaml(merge('compose', base, layer).documents, { keepLayout: true })).toBe(
      `${base.replace('B=2 # old', 'B=3')}      - "90:90" # admin\n`,
    )
  })
})
