import fc from 'fast-check'
import { Document, visit } from 'yaml'
import { scaled } from './runs.js'

// YREF_FUZZ_SECONDS runs each property for that long, with a fresh seed.
export const seconds = Number(process.env.YREF_FUZZ_SECONDS ?? 0)
export const RUNS =
  seconds > 0
    ? { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 }
    : { seed: 2031, numRuns: scaled(200) }
export const OPTIONS = { timeout: (seconds + 60) * 1000 }

const PIECES = [
  ...' \n\n\t:#-?"\'\\|>[]{},&*!%~aé😀\x85',
  ': ',
  ' #',
  '---',
  '<<',
  'no',
  '1.10',
  'word',
  'word',
]
export const text = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 4 })
  .map((all) => all.join(''))
export const key = fc.constantFrom('a', 'b', 'c', 'd e', 'on', 'x: y')
export const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, fc.nat(99), fc.boolean(), fc.constant(null)),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}))
export const dice = fc.array(fc.noBias(fc.nat(9999)), { minLength: 40, maxLength: 40 })
export const isCollection = (node) => typeof node === 'object' && node !== null

export function chooser(rolls) {
  let count = 0
  return (...choices) => choices[(rolls[count++ % rolls.length] + count) % choices.length]
}

/** A value in a layout that the dice choose, with comments and anchors. `mark` ends each comment. */
export function laidOut(root, choose, mark = () => '') {
  const document = new Document(root, { aliasDuplicateObjects: false, version: '1.1' })
  let count = 0
  visit(document, {
    Node(role, node) {
      if ('items' in node) node.flow = choose(true, false, false)
      if (role === 'key') return
      if (typeof node.value === 'string')
        node.type = choose('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE', 'BLOCK_LITERAL', 'BLOCK_FOLDED')
      node.anchor = choose(undefined, undefined, undefined, `n${count++}`)
      node.comment = choose(undefined, undefined, ` after${mark()}`)
      node.commentBefore = choose(undefined, undefined, undefined, ` before${mark()}`)
      node.spaceBefore = choose(false, false, false, true)
    },
  })
  const style = {
    indent: choose(2, 4),
    indentSeq: choose(true, false),
    nullStr: choose('', 'null'),
    directives: choose(true, false, false),
  }
  return document.toString(style).replace('%YAML 1.1\n', '')
}
