import type { Dice } from '@yref/testing/dice'

const WORDS = [
  ...['a', 'b', 'key', 'two words', '1', '010', '1.10', 'true', 'no', '~', '<<', 'é', '日本', '😀'],
  ...['a:b', 'a#b', '-x', '?x', ':x', 'http://h/p', "it's", 'a"b', '--', '5%', 'a|b', 'a\u00a0'],
]
const IN_QUOTES = [...WORDS.slice(0, 14), ' ', '\t', '#', ' # ', ': ', '- ', '[', '}', ',', '---']
const ESCAPES = ['\\n', '\\"', '\\\\', '\\ ', '\\\t', '\\x41', '\\u00e9', '\\U0001F600', '\\0']
const TAGS = ['!t', '!t', '!!str', '!!int', '!!map', '!!seq', '!!set', '!', '!<u:v>', '!a.b/c%21']
const BLOCK_LINES = ['text', 'more text', '# text', ' deeper', '\ttab', 'a: b', '- c', 'end ', '']
const HEADERS = ['%YAML 1.2\n', '%YAML 1.1\n', '%TAG ! u:v/\n', '%TAG !e! !x-\n', '%OTHER x\n']

/** Writes a stream in a random mix of YAML's styles. Most are valid. */
export function generate(dice: Dice): string {
  const writer = new Writer(dice)
  let text = writer.document(dice.oneIn(4))
  while (dice.oneIn(6)) text += writer.document(true)
  return dice.oneIn(6) ? text.slice(0, -1) : text
}

/** Each `indent` is the least that a continuation line of the node may have. */
class Writer {
  readonly #dice: Dice

  constructor(dice: Dice) {
    this.#dice = dice
  }

  document(isMarked: boolean): string {
    const dice = this.#dice
    const depth = dice.below(4)
    const end = dice.oneIn(8) ? `...${this.#lineEnd(0)}` : ''
    if (!isMarked) return this.#node(0, depth, true).replace(/^[ \t]+/, '') + end
    const header = dice.oneIn(5) ? dice.pick(['', '...\n']) + dice.pick(HEADERS) : ''
    return `${header}---${this.#node(0, depth, false)}${end}`
  }

  /** What follows an indicator, to the end of its last line. */
  #node(indent: number, depth: number, mayBeCompact: boolean): string {
    const dice = this.#dice
    const props = this.#properties(indent)
    const kind = dice.below(depth > 0 ? 16 : 7)
    if (kind === 0) return props + this.#lineEnd(indent)
    if (kind < 3) return `${props} ${this.#blockScalar(indent)}`
    if (kind < 8) {
      const flow = this.#flow(indent, depth, props === '')
      return props + this.#space(indent) + flow + this.#lineEnd(indent)
    }
    const isList = kind < 11
    const isCompact = mayBeCompact && props === '' && indent > 0 && dice.oneIn(2)
    const column = isCompact ? indent + 1 : Math.max(0, indent + dice.below(3) - Number(isList))
    const entries = dice.some(1, 3, () =>
      isList ? `-${this.#node(column + 1, depth - 1, true)}` : this.#pair(column, depth - 1),
    )
    const pad = ' '.repeat(column)
    return (isCompact ? ' ' : props + this.#lineEnd(indent) + pad) + entries.join(pad)
  }

  #pair(column: number, depth: number): string {
    const dice = this.#dice
    if (dice.oneIn(10)) {
      const key = `?${this.#node(column + 1, depth, true)}`
      if (dice.oneIn(3)) return key
      return `${key}${' '.repeat(column)}:${this.#node(column + 1, depth, true)}`
    }
    const props = this.#properties(column).trimStart()
    const content = dice.oneIn(30) ? '' : this.#flow(column, Number(dice.oneIn(8)), props === '')
    const key = `${props} ${content}`.trimStart().replace(/(?: #.*)?\\?\n\s*/g, ' ')
    const gap = key.includes('*') || dice.oneIn(12) ? ' ' : ''
    return `${key}${key && gap}:${this.#node(column + 1, depth, false)}`
  }

  #flow(indent: number, depth: number, mayBeAlias: boolean): string {
    const dice = this.#dice
    const fold = (): string => dice.pick(['\n', '\n', ' \n', '\n\n', '\n \n']) + this.#pad(indent)
    const quoted = (special: () => string): string =>
      dice.some(0, 3, () => (dice.oneIn(3) ? special() : dice.pick(IN_QUOTES))).join('')
    const escape = (): string => (dice.oneIn(3) ? `\\${fold()}` : dice.pick(ESCAPES))
    const kind = dice.below(depth > 0 ? 20 : 10)
    if (kind === 0 && mayBeAlias) return dice.pick(['*a', '*b'])
    if (kind === 1) return `'${quoted(() => (dice.oneIn(2) ? fold() : "''"))}'`
    if (kind === 2) return `"${quoted(() => (dice.oneIn(2) ? fold() : escape()))}"`
    if (kind === 3) return dice.pick(WORDS) + fold() + dice.pick(WORDS)
    if (kind < 10) return dice.pick(WORDS)

    const isList = kind < 15
    const gap = (): string => (dice.oneIn(2) ? '' : this.#space(indent))
    const node = (): string => {
      const props = this.#properties(indent)
      return `${props}${props && ' '}${dice.oneIn(16) ? '' : this.#flow(indent, depth - 1, !props)}`
    }
    const items = dice.some(0, 3, () => {
      const key = gap() + (dice.oneIn(16) ? '? ' : '') + node()
      if (dice.oneIn(6) !== isList) return key + gap()
      return `${key}${dice.oneIn(8) ? gap() : ''}:${dice.oneIn(8) ? gap() : ' '}${node()}${gap()}`
    })
    const content = items.join(',') + (items.length > 0 && dice.oneIn(6) ? ',' : '') + gap()
    return isList ? `[${content}]` : `{${content}}`
  }

  #blockScalar(indent: number): string {
    const dice = this.#dice
    const extra = dice.below(3)
    const width = dice.oneIn(5) ? String(extra + 1) : ''
    const header = dice.pick(['|', '>']) + width + dice.pick(['', '', '-', '+'])
    const lines = dice.some(0, 4, () =>
      dice.oneIn(6)
        ? ' '.repeat(dice.below(indent + 4))
        : ' '.repeat(indent + extra) + dice.pick(BLOCK_LINES),
    )
    return [header + (dice.oneIn(8) ? ' # note' : ''), ...lines, ''].join('\n')
  }

  #properties(indent: number): string {
    const dice = this.#dice
    if (!dice.oneIn(4)) return ''
    const [tag, anchor] = [dice.pick(TAGS), dice.pick(['&a', '&b'])]
    const space = this.#space(indent)
    return ` ${dice.pick([tag, anchor, tag, anchor, tag + space + anchor, anchor + space + tag])}`
  }

  #space(indent: number): string {
    if (this.#dice.oneIn(6)) return this.#lineEnd(indent) + this.#pad(indent)
    return this.#dice.oneIn(12) ? this.#dice.pick(['  ', '\t', ' \t']) : ' '
  }

  #lineEnd(indent: number): string {
    const dice = this.#dice
    let text = dice.oneIn(6) ? dice.pick([' \n', ' # a: - |\n', '\t# note\n', '\t\n']) : '\n'
    while (dice.oneIn(8))
      text += ' '.repeat(dice.below(indent + 3)) + dice.pick(['\n', '# line\n', '#? > -\n'])
    return text
  }

  #pad(indent: number): string {
    return ' '.repeat(indent + this.#dice.below(3)) + (this.#dice.oneIn(30) ? '\t' : '')
  }
}
