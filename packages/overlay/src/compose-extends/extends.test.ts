import { expect, test } from 'vitest'
import { overlay } from '@yref/overlay'
import { loaderOf } from '@yref/testing/files'

const OTHER_FILE = '{file: common.yaml, service: app}'

function load(...layers) {
  const text = `!deep-merge {rules: compose, layers: [${layers}]}`
  return loaderOf({}, { plugins: [overlay()] }).loadSync({ text }).services
}

const merge = (...layers) => load(...layers.map((services) => `{services: {${services}}}`))

const refusal = (help) =>
  expect.objectContaining({ code: 'bad-merge', help: expect.stringContaining(help) })

test.each([
  [
    'it resets a field',
    ['base: {image: a, ports: [80]}, web: {extends: base, ports: !reset []}'],
    { image: 'a' },
  ],
  [
    'it overrides a field',
    ['base: {ports: [80]}, web: {extends: {service: base}, ports: !override [81]}'],
    { ports: [81] },
  ],
  [
    'a later layer resets a field',
    ['base: {image: a, user: u}, web: {extends: base}', 'web: {user: !reset null}'],
    { image: 'a' },
  ],
  [
    'a later layer changes the base of its base',
    ['web: {extends: mid}, mid: {extends: base}, base: {image: a}', 'base: {image: b}'],
    { image: 'a' },
  ],
  [
    'a later layer removes its base',
    ['base: {image: a}, web: {extends: base}', 'base: !reset null'],
    { image: 'a' },
  ],
  [
    'an earlier layer has it, on which the markers of the base do not act',
    [
      'web: {image: a, ports: [80]}',
      'base: {image: b, ports: !override [81]}, web: {extends: base}',
    ],
    { image: 'b', ports: [80, 81] },
  ],
  [
    'it overrides the service of an earlier layer',
    ['web: {user: u}', 'base: {image: a}, web: !override {extends: base}'],
    { image: 'a' },
  ],
])('the extends of a service is carried out if %s', (_, layers, web) => {
  expect(merge(...layers).web).toEqual(web)
})

test.each([
  [['base: {image: a}, web: {extends: base}', 'db: {image: b}'], { extends: 'base' }],
  [['web: {extends: db}, db: {extends: web}', 'db: {image: b}'], { extends: 'db' }],
  [
    [`web: {extends: ${OTHER_FILE}}`, 'web: {user: u}'],
    { extends: { file: 'common.yaml', service: 'app' }, user: 'u' },
  ],
  [
    [`web: {extends: ${OTHER_FILE}, user: !override u, command: !override [go]}`],
    { extends: { file: 'common.yaml', service: 'app' }, user: 'u', command: ['go'] },
  ],
  [
    [`base: {extends: ${OTHER_FILE}, user: u}, web: {extends: base}`, 'base: {user: v}'],
    { extends: { file: 'common.yaml', service: 'app' }, user: 'u' },
  ],
])('of %j, an extends is left for Compose', (layers, web) => {
  expect(merge(...layers).web).toEqual(web)
})

test.each([
  [[`web: {extends: ${OTHER_FILE}, ports: !reset []}`], 'keepTags'],
  [[`web: {extends: ${OTHER_FILE}}`, 'web: {ports: !override [80]}'], 'keepTags'],
  [[`base: {extends: ${OTHER_FILE}}, web: {extends: base, ports: !reset []}`], 'keepTags'],
  [[`web: {extends: ${OTHER_FILE}, dns: !override a}`], 'keepTags'],
  [['web: {image: a}', `web: {extends: ${OTHER_FILE}}`], 'the first layer'],
  [['base: {image: a}, web: {extends: $BASE}', 'base: {image: b}'], 'write the name out'],
  [
    ['base: {image: a}, web: {extends: !format "${self:x}"}', 'base: {image: b}'],
    'write the name out',
  ],
  [['base: {networks: [a]}, web: {extends: base, networks: {a: !reset null}}'], 'as a mapping'],
  [['base: {ports: [80]}, web: !override {extends: base, ports: !reset []}'], 'one by one'],
])('%j is refused', (layers, help) => {
  expect(() => merge(...layers)).toThrow(refusal(help))
})

test('a marker is refused on a service that may be included, and not on one of the layers', () => {
  const base = '{include: [db.yaml], services: {web: {image: a, user: u}}}'
  expect(load(base, '{services: {web: {user: !reset null}}}')).toEqual({ web: { image: 'a' } })
  expect(() => load(base, '{services: {db: {ports: !reset []}}}')).toThrow(refusal('!include'))
})
