import { describe, expect, test } from 'vitest'
import { mixedLoader } from '@yref/testing/dialects'

const FILES = {
  'services/a.yaml': '1',
  'old/a.yml': '1',
  'db.yaml': 'a: &db 1',
  'run.sh': '#!/bin/sh\ncd /srv\nmake all\n',
  'pairs.sh': 'echo done: yes\n',
  'broken.sh': '[ -f x ] && exit\n',
  'notes.txt': 'one\ntwo\n',
  'word.txt': 'one\n',
  'template.jinja': '>\n  {{ a }}\n  {{ b }}\n',
}

function faultsOf(text, options = {}) {
  const loader = mixedLoader({ ...FILES, 'app.yaml': text }, options)
  const { errors, warnings } = loader.checkSync('app.yaml')
  return [...errors, ...warnings].map(
    (each) => `${each.severity} ${each.code}: ${each.message} | ${each.help}`,
  )
}

test.each([
  ['!reference-all "servces/*.yaml"', /^warning folder-not-found.*did you mean "services"\?$/],
  ['!reference-all "servces/a.yaml"', /^warning folder-not-found.*did you mean "services"\?$/],
  ['!reference-all servces', /^warning folder-not-found.*did you mean "services"\?$/],
  ['!reference-all "{servces,old}/*"', /^warning folder-not-found.*did you mean "services"\?$/],
  ['!reference-all "nowhere/**/*.yaml"', /^warning folder-not-found/],
  ['!reference-all services', /^warning not-a-file.*did you mean "services\/\*.yaml"\?$/],
  ['!reference-all old/', /^warning not-a-file.*did you mean "old\/\*.yml"\?$/],
  ['!include_dir_list old', /^warning wrong-extension.*"a.yml" is left out/],
  ['!include_dir_named servces', /^warning folder-not-found.*did you mean "services"\?$/],
  ['!include run.sh', /^warning not-yaml.*!text/],
  ['!reference pairs.sh', /^warning not-yaml.*!text/],
  ['!xref notes.txt', /^warning not-yaml.*!text/],
  ['!include broken.sh', /^error syntax.*!text/],
  ['!include "services/*.yaml"', /^error file-not-found.*!reference-all/],
  ['!reference db.yaml#db', /^error file-not-found.*\{path: FILE, anchor: NAME\}/],
  ['!secret door', /^error unknown-tag.*--preset home-assistant/],
  ['!env_var PORT', /^error unknown-tag.*--preset home-assistant/],
  [
    '!Ref x',
    /^error unknown-tag.*\| add a plugin for it, or keep it with cloudformation in the option keepTags/,
  ],
  ['0644', /^warning leading-zero.*\| write "0644" for text, 644 for decimal, or 420 for octal$/],
  ['a: 1\n!include db.yaml\nb: 2', /^error syntax.*write: <<: !include db.yaml$/],
  ['!include db.yaml\nb: 2', /^error syntax.*write: <<: !include db.yaml$/],
  ['a:\n  b: 1\n  !include db.yaml # c', /^error syntax.*write: <<: !include db.yaml$/],
  ['a: &x {}\n*x', /^error syntax.*write: <<: \*x$/],
  ['a:1\nb: 2', /^error syntax: a space is missing after the colon \| write: a: 1$/],
  ['b: 2\na:1', /^error syntax: a space is missing after the colon \| write: a: 1$/],
  ['a:\n  - x\n  y: 1', /^error syntax: a key stands among list items .* by 4 spaces/],
  ['a:\n  y: 1\n  - x', /^error syntax: a list item stands among keys/],
  ['a: 1\nb = 2', /^error syntax: "b = 2" stands among keys/],
  ['a: b: c', /^error syntax: a value has a second ": "/],
  ['[a\n  b: 1]', /^error syntax: a key inside brackets/],
])('%j', (text, fault) => {
  expect(faultsOf(text)).toEqual([expect.stringMatching(fault)])
})

test.each([
  '!reference-all "services/*.json"',
  '!reference-all "services/local.yaml"',
  '!reference-all "{services,absent}/*"',
  '!include_dir_list services',
  '!include word.txt',
  '!include template.jinja',
])('%s is no mistake', (text) => {
  expect(faultsOf(text)).toEqual([])
})

describe('kept tags', () => {
  test.each(['!refrence', '!Include', '!mrege', '!xerf'])('%s is a near miss', (tag) => {
    expect(faultsOf(`${tag} x`, { unknownTags: 'keep' })).toEqual([
      expect.stringMatching(/^warning unknown-tag.*did you mean/),
    ])
  })

  test.each(['!Ref', '!ref', '!Sub', '!secret', '!input', '!lambda', '!ENV'])(
    '%s is not',
    (tag) => {
      expect(faultsOf(`${tag} x`, { unknownTags: 'keep' })).toEqual([])
    },
  )

  test('keepTags keeps what it names, over a dialect, and nothing else', () => {
    const keepTags = ['cloudformation', '!!python/*', '!merge sequence', '!include']
    const text = '[!Ref a, !!python/name:b , !merge [1], !include c, !reference db.yaml]'
    expect(mixedLoader({ ...FILES, 'app.yaml': text }, { keepTags }).loadSync('app.yaml')).toEqual([
      { '!Ref': 'a' },
      { '!!python/name:b': '' },
      { '!merge': [1] },
      { '!include': 'c' },
      { a: 1 },
    ])
    expect(
      faultsOf('[!Reff a, !merge {}]', { keepTags }).map((each) => each.split(':')[0]),
    ).toEqual(['error unknown-tag', 'error bad-argument'])
  })
})
