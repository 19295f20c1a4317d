import { expect, test } from 'vitest'
import { toYaml } from '@yref/core'
import { overlay } from '@yref/overlay'
import { loaderOf } from '@yref/testing/files'

const loader = loaderOf({}, { plugins: [overlay()] })
const compose = (layers) => ({ text: `!deep-merge {rules: compose, layers: [${layers}]}` })
const inService = (field, values) =>
  compose(values.map((value) => `{services: {web: {${field}: ${value}}}}`))
const merge = (field, ...values) => loader.loadSync(inService(field, values)).services.web[field]

function mergeSubnets(...lists) {
  const layers = lists.map((list) => `{networks: {back: {ipam: {config: ${list}}}}}`)
  return loader.loadSync(compose(layers)).networks.back.ipam.config
}

const refusal = (help) =>
  expect.objectContaining({ code: 'bad-merge', help: expect.stringContaining(help) })

test.each([
  ['022', '18'],
  ['-022', '-18'],
  ['089', '89'],
  ['1_000', '1000'],
  ['0b11', '3'],
  ['0X1f', '31'],
  ['1.10', '1.1'],
  ['1234567.5', '1.2345675e+06'],
  ['0.00001', '1e-05'],
  ['12345678901234567890', '12345678901234567890'],
  ['True', 'true'],
  ['yes', 'yes'],
  ['"022"', '022'],
  ['1.2.3', '1.2.3'],
])('in a line, %s becomes %s, as Compose reads it', (written, text) => {
  expect(merge('environment', '[A=1]', `{B: ${written}}`)).toEqual(['A=1', `B=${text}`])
})

test('a date stays in a mapping, for Compose to spell', () => {
  const { documents } = loader.resolveSync(inService('environment', ['[A=022]', '{B: 2024-01-31}']))
  expect(toYaml(documents[0])).toMatch(/A: "022"\s+B: 2024-01-31\n/)
})

test.each([
  ['labels', ['{a: b}', '["${TEAM}.role=api"]'], ['a=b', '${TEAM}.role=api']],
  ['labels', ['{a: b}', '["c=${D}"]'], { a: 'b', c: '${D}' }],
  ['labels', ['{a: b}', '["c$$d=e"]'], { a: 'b', c$d: 'e' }],
  ['labels', ['[a=b]', '{"${C}": d}'], ['a=b', '$${C}=d']],
  ['environment', ['[A=1, "${B}=2"]', '[A=3]'], ['${B}=2', 'A=3']],
  ['environment', ['[A=1, "${B}_C=2"]', '[A=3]'], ['A=3', '${B}_C=2']],
  ['volumes', ['["aa:/x"]', '["bb:$DIR"]', '["cc:/x"]'], ['aa:/x', 'bb:$DIR', 'cc:/x']],
  ['volumes', ['["aa:/x", "bb:$DIR/y"]', '["cc:/x"]'], ['cc:/x', 'bb:$DIR/y']],
  ['networks', ['["${NET}"]', '{back: null}'], ['${NET}', 'back']],
  ['extra_hosts', ['{"$a": 10.0.0.1}', '[b=10.0.0.2]'], ['$$a=10.0.0.1', 'b=10.0.0.2']],
  ['logging', ['{driver: local}', '{driver: $DRIVER}'], { driver: '$DRIVER' }],
])('in %s, the variables of %j keep their meaning', (field, values, expected) => {
  expect(merge(field, ...values)).toEqual(expected)
})

test.each([
  ['environment', ['{DAY: 2024-01-31}', '["${NAME}=1"]'], 'use a list'],
  ['networks', ['["${NET}"]', '{back: {aliases: [api]}}'], 'write the name out'],
  ['depends_on', ['{db: {condition: service_healthy}}', '["${DB}"]'], 'write the name out'],
  ['logging', ['{driver: local, options: {a: b}}', '{driver: $DRIVER}'], '!override'],
  ['extra_hosts', ['{a: 10.0.0.1, b: 10.0.0.1}', '{a: !reset null, b: 10.0.0.2}'], '!override'],
])('in %s, %j is refused', (field, values, help) => {
  expect(() => merge(field, ...values)).toThrow(refusal(help))
})

test.each([
  [['{A: a, B: b}'], { B: 'b' }, []],
  [['[A=a, B=b]'], ['A=a', 'B=b'], ['nothing-to-remove']],
  [['{A: a}', '{B: b}'], { A: 'a', B: 'b' }, ['nothing-to-remove']],
])('over %j, a key that is reset leaves %j', (beneath, expected, codes) => {
  const values = [...beneath, '{A: !reset null}']
  expect(merge('environment', ...values)).toEqual(expected)
  const { warnings } = loader.resolveSync(inService('environment', values))
  expect(warnings.map(({ code }) => code)).toEqual(codes)
})

test('thousands of layers with variables in their names each add their item', () => {
  const lists = Array.from({ length: 4000 }, (_, index) => `["$PORT_${index}:80"]`)
  expect(merge('ports', ...lists)).toHaveLength(4000)
})

test('!remove takes a key out of a list too', () => {
  expect(merge('environment', '[A=a, B=b]', '{A: !remove }')).toEqual({ B: 'b' })
})

test.each([
  ['1', '{soft: 2, hard: 3}', { soft: 2, hard: 3 }],
  ['{soft: 2, hard: 3}', '1', 1],
  ['{soft: 2, hard: 3}', '{soft: 1}', { soft: 1, hard: 3 }],
])('the limits %s and %s give %j', (one, other, nofile) => {
  const limits = [`{nofile: ${one}}`, `{nofile: ${other}}`]
  expect(merge('ulimits', ...limits)).toEqual({ nofile })
  const builds = limits.map((each) => `{ulimits: ${each}}`)
  expect(merge('build', ...builds)).toEqual({ ulimits: { nofile } })
})

test.each([
  ['x-note', 'none', '{a: 1}', { a: 1 }],
  ['gpus', 'all', '[{count: 1}]', [{ count: 'all' }, { count: 1 }]],
  ['build', '{ssh: [default]}', '{ssh: {key: id}}', { ssh: ['default', 'key=id'] }],
])('in %s, %s goes with %s', (field, one, other, expected) => {
  expect(merge(field, one, other)).toEqual(expected)
})

test.each([
  ['[{subnet: a, gateway: g}]', '[{subnet: b}]', [{ subnet: 'b' }]],
  [
    '[{subnet: a, gateway: g}]',
    '[{subnet: b}, {subnet: a}]',
    [{ subnet: 'b' }, { subnet: 'a', gateway: 'g' }],
  ],
  ['[{subnet: a}, {subnet: b, gateway: g}]', '[{subnet: b}]', [{ subnet: 'b', gateway: 'g' }]],
  ['[{subnet: a}]', '[{subnet: $B}]', [{ subnet: '$B' }]],
  ['[{subnet: a}, {subnet: b}]', '!override [{subnet: c}]', [{ subnet: 'c' }]],
])('of the subnets %s and %s, those of the later layer stay', (one, other, expected) => {
  expect(mergeSubnets(one, other)).toEqual(expected)
})

test.each([
  ['[{subnet: a}, {subnet: b}]', '[{subnet: a}, {subnet: b}]'],
  ['[{subnet: a, gateway: g}]', '[{subnet: $B}]'],
])('the subnets %s and %s are refused', (one, other) => {
  expect(() => mergeSubnets(one, other)).toThrow(refusal('config: !override'))
})
