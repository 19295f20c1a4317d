import type { Dice } from '@yref/testing/dice'

const PIECES = [
  ...' \n\t-?:,[]{}#&*!|>\'"%@\\+1a',
  ...[' ', ' ', '  ', '\n', '\n', '\n ', '\n  ', '\n\n', '\n\t', 'a', 'b', 'a: ', 'a:\n', ': '],
  ...['- ', '- ', '? ', ', ', '[]', '{}', '"q"', "'q'", ' #c', '\n#c\n', '&a ', '*a ', '!t '],
  ...['&a', '*a', '!t', '!!str ', '!!', '!<u>', '!<>', '!<!>', '!e!t ', '%41', '%ff', '|\n', '>\n'],
  ...['|+\n', '>-\n', '|1\n', '|2+\n', '---', '...', '---\n', '\n--- ', '\n...\n', '%YAML 1.2\n'],
  ...[
    '%YAML 1.3\n',
    '%TAG !e! u:\n',
    '\\\n',
    '\\U00110000',
    '\\ud800',
    '\r\n',
    '\t\n',
    '\n\t\n',
    '\n \t',
    '\t#c\n',
  ],
  ...'\u0085\u00a0\u2028\ufeff\u007f\ud800é',
]

/** Runs that take a key past the length that YAML allows it. */
const LONG = ['k', ' ', '\n', '#'].flatMap((char) => [char.repeat(1020), char.repeat(1030)])

/** Makes a few small edits, of the kinds that move text across the edge of the grammar. */
export function mutate(text: string, dice: Dice): string {
  do text = edit(text, dice)
  while (dice.oneIn(2))
  return text
}

/** Strings pieces of syntax together with no regard for the grammar. */
export function jumble(dice: Dice): string {
  return dice.some(1, 10, () => dice.pick(PIECES)).join('')
}

function edit(text: string, dice: Dice): string {
  const at = dice.below(text.length + 1)
  const lineStart = text.lastIndexOf('\n', at - 1) + 1
  const splice = (start: number, count: number, piece = ''): string =>
    text.slice(0, start) + piece + text.slice(start + count)
  switch (dice.below(10)) {
    case 0:
    case 1:
      return splice(at, 1 + dice.below(3))
    case 2:
      return splice(at, 1, dice.pick(PIECES))
    case 3:
      return splice(lineStart, 0, dice.pick([' ', '\t', dice.pick(PIECES)]))
    case 4:
      return splice(lineStart, 1)
    case 5:
      return splice(dice.below(text.length + 1), 0, text.slice(at, at + dice.below(12)))
    case 6:
      return dice.oneIn(2) ? text.slice(0, at) : text.slice(lineStart)
    default:
      return splice(at, 0, dice.pick(dice.oneIn(16) ? LONG : PIECES))
  }
}
