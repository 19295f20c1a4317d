import { expect, test } from 'vitest'
import { defineTag, explain, OMIT, toJson } from '@yref/core'
import { at, loaderOf } from '@yref/testing/files'

const plugins = [{ name: 'gone', tags: [defineTag({ name: '!gone', scalar: () => OMIT })] }]

function check(text, options = {}) {
  const loader = loaderOf({ 'app.yaml': text }, { plugins, ...options })
  const { documents, errors, warnings } = loader.checkSync('app.yaml')
  return { documents, faults: [...errors, ...warnings].map((each) => `${each.code} ${at(each)}`) }
}

/** As JSON, which shows the order of the keys. */
const jsonOf = ({ documents }) => toJson(documents[0]).replace(/[\s"]/g, '')

test.each([
  ['{!gone : *missing, a: !gone , b: 1}', '{b:1}'],
  ['{a: 1, <<: {b: 2, c: 2}, d: 1, b: 1}', '{a:1,b:1,c:2,d:1}'],
  ['{<<: [{a: 1}, {b: 2, a: 2}], c: 3}', '{a:1,b:2,c:3}'],
  ['{<<: [!gone , {a: 1}]}', '{a:1}'],
  ['{<<: !gone , a: 1}', '{a:1}'],
])('%s is %s, with no warning', (text, json) => {
  const result = check(text)
  expect([jsonOf(result), result.faults]).toEqual([json, []])
})

test.each([
  [{}, '{a:0,x:2,b:0,y:2,c:0}', 'app.yaml:4:1'],
  [{ firstMergeWins: true }, '{a:0,x:1,b:0,y:2,c:0}', 'app.yaml:2:1'],
])('with the quirks %j, two << give %s', (quirks, json, carrier) => {
  const result = check('a: 0\n<<: {x: 1}\nb: 0\n<<: {y: 2, x: 2}\nc: 0', { lenient: true, quirks })
  expect([jsonOf(result), result.faults]).toEqual([json, ['duplicate-key app.yaml:4:1']])
  expect(explain(result.documents[0], 'x').steps.map(at)).toEqual([carrier])
})

test.each([
  [{}, 'app.yaml:4:1'],
  [{ firstMergeWins: true }, 'app.yaml:3:1'],
])('with the quirks %j, of two << that bring one mapping, %s carries it', (quirks, carrier) => {
  const { documents } = check('- &m {x: 1}\n- {\n<<: *m,\n<<: *m}', { lenient: true, quirks })
  expect(at(explain(documents[0], '[1].x').steps.at(-1))).toBe(carrier)
})

// prettier-ignore
test.each([
  ['*x : *y', ['anchor-not-found app.yaml:1:1', 'anchor-not-found app.yaml:1:6']],
  ['a: *x\na: 1', ['anchor-not-found app.yaml:1:4', 'duplicate-key app.yaml:2:1']],
  ['<<: *x\na: *y', ['anchor-not-found app.yaml:1:5', 'anchor-not-found app.yaml:2:4']],
  ['<<: [1, {}, [a]]', ['bad-merge app.yaml:1:6', 'bad-merge app.yaml:1:13']],
  ['l: &l [1]\n<<: *l', ['bad-merge app.yaml:2:5']],
  ['a: {{ b }}', ['bad-key app.yaml:1:5']],
  ['a: { {b: 1}: 2}', []],
  ['a: &a {b: 1}\nc: [*a, {d: *a}]', []],
  ['a: &a {b: 1}\n<<: [*a]', []],
  ['a: &a !gone\nb: [*a]\nc: *a', []],
])('check finds in %j just %j', (text, faults) => {
  expect(check(text).faults).toEqual(faults)
})

// No result here has 40 nodes, but a load may build only three times that.
test.each([
  ['keys that are collections', (times) => `[&k [1, 2], ${Array(times).fill('{*k : 1}')}]`],
  ['merges of such keys', (times) => `[&m {[1, 2]: 1}, ${Array(times).fill('{<<: *m}')}]`],
  [
    'pairs that are merged away',
    (times) => `[&m {a: 1, b: 2, c: 3}, {${Array(times).fill('<<: [*m, *m, *m, *m]')}}]`,
  ],
])('%s count as work', (_, write) => {
  const isRefused = (times) =>
    check(write(times), { lenient: true, limits: { nodes: 40 } }).faults.some((fault) =>
      fault.startsWith('limit-exceeded'),
    )
  expect([isRefused(1), isRefused(5)]).toEqual([false, true])
})
