import { joined, range, type Files } from './workloads.js'

function makeFiles(count: number, make: (next: number) => string, last: string): Files {
  const files = range(count).map((i): [string, string] => [`${i}.yaml`, make(i + 1)])
  return { ...Object.fromEntries(files), [`${count}.yaml`]: last }
}

/** A list in which each item is made from an alias to the one before. */
function makeChain(first: string, count: number, make: (alias: string) => string): string {
  return `- &a0 ${first}\n${range(count)
    .map((i) => `- &a${i + 1} ${make(`*a${i}`)}\n`)
    .join('')}`
}

function makeLines(...args: Parameters<typeof makeChain>): Files {
  return { '0.yaml': makeChain(...args) }
}

/** Input that must be refused, with the flag that its error names. The entry is `0.yaml`. */
export const HOSTILE: [name: string, flag: string, files: () => Files][] = [
  [
    'doubling references',
    '--max-nodes',
    () => makeFiles(40, (i) => `[!reference ${i}.yaml, !reference ${i}.yaml]`, 'x'),
  ],
  [
    'doubling xrefs',
    '--max-nodes',
    () => makeFiles(40, (i) => `{a: !xref ${i}.yaml, b: !xref ${i}.yaml}`, 'x'),
  ],
  ['doubling aliases', '--max-nodes', () => makeLines('x', 40, (a) => `[${a}, ${a}]`)],
  ['doubling keys', '--max-nodes', () => makeLines('x', 40, (a) => `{? [${a}] : ${a}}`)],
  [
    'doubling imports',
    '--max-nodes',
    () => makeFiles(40, (i) => `#!import ${i}.yaml as n\n&v [*n.v, *n.v]`, '&v x'),
  ],
  [
    'doubling !flatten',
    '--max-nodes',
    () => makeFiles(40, (i) => `!flatten [!reference ${i}.yaml, !reference ${i}.yaml]`, '[x]'),
  ],
  [
    'a doubling string',
    '--max-text-length',
    () => makeLines('x'.repeat(100_000), 40, (a) => `[${a}, ${a}]`),
  ],
  [
    'work that is merged away',
    '--max-nodes',
    () => ({
      '0.yaml': `a: !ignore\n${makeChain('[x]', 20, (a) => `[${a}, ${a}]`)}b:\n${'- !merge [{k: !flatten [*a20]}, {k: 1}]\n'.repeat(2000)}`,
    }),
  ],
  [
    'deep flow lists',
    '--max-depth',
    () => ({ '0.yaml': '['.repeat(100_000) + ']'.repeat(100_000) }),
  ],
  ['deep flow mappings', '--max-depth', () => ({ '0.yaml': '{a: '.repeat(100_000) })],
  ['deep block lists', '--max-depth', () => ({ '0.yaml': `${'- '.repeat(100_000)}x` })],
  ['deep keys', '--max-depth', () => ({ '0.yaml': `${'? '.repeat(100_000)}x` })],
  ['deep tags', '--max-depth', () => ({ '0.yaml': '!flatten ['.repeat(100_000) })],
  [
    'a chain of references',
    '--max-depth',
    () => makeFiles(3000, (i) => `!reference ${i}.yaml`, 'x'),
  ],
  [
    'a chain of imports',
    '--max-depth',
    () => makeFiles(3000, (i) => `#!import ${i}.yaml as n`, 'x'),
  ],
  ['a chain of aliases', '--max-depth', () => makeLines('x', 5000, (a) => `[${a}]`)],
  ['a chain of merges', '--max-depth', () => makeLines('{k: 1}', 5000, (a) => `{<<: ${a}}`)],
  [
    'a loop of omitted turns',
    '--max-nodes',
    () => ({
      '0.yaml': `!each {for: {a: &l [${range(1000).join()}], b: *l, c: *l}, do: !if {test: false, then: 1}}`,
    }),
  ],
  [
    'loops in loops, of omitted turns',
    '--max-nodes',
    () => ({
      '0.yaml': `!each {for: {a: &l [${range(1000).join()}]}, do: !each {for: {b: *l}, do: !if {test: !format "\${b}", is: x, then: 1}}}`,
    }),
  ],
  [
    'a template that uses itself',
    '--max-depth',
    () => ({ '0.yaml': '!use {file: 0.yaml, vars: {n: !format "${n:-}x"}}' }),
  ],
  [
    'a template that doubles a variable',
    '--max-text-length',
    () => ({ '0.yaml': '!use {file: 0.yaml, vars: {n: !format "${n:-x}${n:-x}"}}' }),
  ],
  [
    'doubling text from the document',
    '--max-text-length',
    () => ({
      '0.yaml': `- x\n${joined(60, (i) => `- !format "\${self:[${i}]}\${self:[${i}]}"\n`)}`,
    }),
  ],
  [
    'doubling lists from the document',
    '--max-nodes',
    () => ({
      '0.yaml': `- x\n${joined(60, (i) => `- [!format "\${self:[${i}]}", !format "\${self:[${i}]}"]\n`)}`,
    }),
  ],
  [
    'a large file',
    '--max-file-bytes',
    () => ({ '0.yaml': '!reference 1.yaml', '1.yaml': 'x'.repeat(2 ** 24 + 1) }),
  ],
  ['a file of many nodes', '--max-file-nodes', () => ({ '0.yaml': `[${'1,'.repeat(8_000_000)}]` })],
  ['a file of many empty nodes', '--max-file-nodes', () => ({ '0.yaml': '-\n'.repeat(8_000_000) })],
]

function makeCopies(count: number, text: string): Files {
  const files = range(count).map((i): [string, string] => [`d/${i}.yaml`, text])
  return { ...Object.fromEntries(files), '0.yaml': '!reference-all {glob: "d/*", anchor: a}' }
}

/** Files that are each within the limits. The entry takes little from each, so only a total stops it. */
export const TOO_MUCH: typeof HOSTILE = [
  [
    'files that add up in bytes',
    '--max-total-bytes',
    () => makeCopies(40, `- &a 1\n- ${'x'.repeat(15_000_000)}`),
  ],
  [
    'files that add up in nodes',
    '--max-total-nodes',
    () => makeCopies(30, `- &a 1\n${'- {k: [1, 2]}\n'.repeat(190_000)}`),
  ],
]
