import { preset } from '@yref/include'
import type { Dice } from '@yref/testing/dice'

/** `!secret` without the rest of its preset. */
export const secrets = {
  name: 'secrets',
  tags: preset().plugins[0].tags.filter(({ name }) => name === '!secret'),
}

const WORDS = [
  ...['a', 'b c', 'no', 'on', '0027', '1.10', '12:30', '1e3', '0o7', '~', 'é', '-x', 'x#y', '=x'],
  ...[
    "'it''s # no'",
    '"q\\n\\t"',
    '""',
    '!!str 1',
    '!!float 1',
    '!Ref r',
    '!Sub "s"',
    '2001-01-01',
  ],
]
const BLOCK_WORDS = ['a, b', 'x [y]', 'why?', '--- x', '... y', '!Ref', '!!null', '', '!Ref a,b']
const KEYS = ['a', 'b', 'c', 'd', 'e', 'on', '"q k"', '1', '--- k']
const LINES = ['text', 'more text', '# not a comment', '', '  further in', 'k: v', '---']

/** Makes a tree of commented files at random. Each comment is a `#` and a number of its own. */
export class TreeMaker {
  readonly files: Record<string, string> = { 'secrets.yaml': '# hush\npw: "x y" # hush\n' }
  #count = 0
  #isUnderKey = false
  #anchors: { name: string; kind: string }[] = []

  /** With `isPlain`, no file has anything to resolve. With `isLossless`, no node is dropped or repeated. */
  constructor(
    readonly dice: Dice,
    readonly options: { isPlain?: boolean; isLossless?: boolean; lenient?: boolean },
  ) {
    this.#file('any', 3, 'app.yaml')
  }

  #file(kind: string, depth: number, name = `f${this.#count++}.yaml`): string {
    const outer = this.#anchors
    this.#anchors = []
    const marker = this.#one(5) ? `${this.#above(0)}---${this.#eol()}\n` : ''
    const root = this.#value(kind, -1, depth).replace(/^ +|^\n/, '')
    let text = `${marker}${this.#above(0)}${root}${this.#above(0)}${this.#one(9) ? '...\n' : ''}`
    if (name === 'app.yaml' && this.#one(5)) text += `---\n${this.#block('mapping', 0, 1)}`
    this.files[name] = this.#one(6) ? text.slice(0, -1) : text
    this.#anchors = outer
    return name
  }

  /** What follows an indicator whose column is given, up to and with its last line break. */
  #value(wanted: string, column: number, depth: number): string {
    const { isPlain, isLossless } = this.options
    const kinds = depth > 0 ? ['scalar', 'mapping', 'mapping', 'sequence'] : ['scalar']
    const kind = wanted === 'any' ? this.#pick(kinds) : wanted
    const inner = column < 0 ? 0 : column + this.#pick([1, 2, 2, 4])
    if (!isPlain && depth >= 0 && this.#one(4)) return ` ${this.#use(kind, depth)}${this.#eol()}\n`
    if (!isPlain && kind !== 'scalar' && depth > 0 && this.#one(5)) {
      const merges = isLossless ? ['!merge'] : ['!merge', '!deep-merge']
      const tag = kind === 'sequence' ? '!flatten' : this.#pick(merges)
      const layer = () =>
        `${this.#above(inner)}${pad(inner)}-${this.#value(kind, inner, depth - 1)}`
      if (!isLossless || kind === 'mapping') return ` ${tag}${this.#eol()}\n${layer()}${layer()}`
    }
    const name = !isPlain && this.#one(5) ? `n${this.#count++}` : undefined
    const anchor = name ? ` &${name}` : ''
    let text: string
    if (kind === 'scalar') text = ` ${this.#scalar(column)}`
    else if (this.#one(4)) text = ` ${this.#flow(kind, column, depth)}${this.#eol()}\n`
    else {
      const tag = wanted === 'any' && this.#one(12) ? ' !Sub' : ''
      const isFlush = kind === 'sequence' && wanted === 'any' && this.#isUnderKey && this.#one(3)
      const at = isFlush ? Math.max(column, 0) : inner
      text = `${tag}${this.#eol()}\n${this.#block(kind, at, depth - 1)}`
    }
    if (name) this.#anchors.push({ name, kind })
    return anchor + text
  }

  #use(kind: string, depth: number): string {
    const { isLossless } = this.options
    const anchors = this.#anchors.filter((each) => each.kind === kind)
    if (!isLossless && anchors.length > 0 && !this.#one(3)) return `*${this.#pick(anchors).name} `
    if (kind === 'scalar' && this.#one(3))
      return this.#pick(['!secret pw', '!format "${v}: no"', '!format "a\\n b\\n"'])
    const tag = this.#pick(['!include', '!reference', '!use'])
    return `${tag} ${this.#file(kind, depth - 1)}`
  }

  #block(kind: string, column: number, depth: number): string {
    const { isPlain, isLossless, lenient } = this.options
    const keys = KEYS.filter((key) => column > 0 || !key.startsWith('-'))
    let text = ''
    for (let count = this.#pick([1, 2, 3]); count > 0; count--) {
      text += this.#above(column) + pad(column)
      this.#isUnderKey = kind === 'mapping'
      if (kind === 'sequence') {
        const item = this.#value('any', column, depth)
        const indent = /^\n( +)[^ #\n]/.exec(item)?.[1].length ?? 0
        const isCompact = indent > column + 1 && !this.#one(4)
        text += `-${isCompact ? item.slice(column + 2) : item}`
      } else if (!isPlain && count === 2 && this.#one(2))
        text += `<<:${this.#value('mapping', column, depth)}`
      else if (!isPlain && !isLossless && this.#one(12)) text += `x${this.#count++}: !ignore x\n`
      else {
        const [picked] = keys.splice(this.#below(keys.length), lenient && this.#one(5) ? 0 : 1)
        const key = isLossless ? `k${this.#count++}` : (picked ?? 'a')
        const lead = this.#one(15) ? `? ${key}\n${pad(column)}:` : `${key}:`
        text += lead + this.#value('any', column, depth)
      }
    }
    return text
  }

  #scalar(column: number): string {
    const step = this.#pick([1, 2, 5])
    const margin = pad(Math.max(column, 0) + step)
    if (this.#one(4)) {
      const hasIndicator = column >= 0 && this.#one(3)
      const header =
        this.#pick(['|', '>']) + (hasIndicator ? step : '') + this.#pick(['', '-', '+'])
      const lines = [hasIndicator ? ' first' : 'first', this.#pick(LINES), this.#pick(LINES)]
      const body = lines.map((line) => `${line && margin}${line}\n`).join('')
      // A comment that stood as far in as the text would be text.
      return `${header}${this.#eol()}\n${body}${this.#one(2) ? '' : '\n'}${this.#comment()}\n`.replace(
        /#\d+\n$/,
        (comment) => (this.options.isLossless || this.#one(2) ? comment : ''),
      )
    }
    const quote = this.#pick(['', '"', "'"])
    const next = quote && this.options.lenient && this.#one(2) ? '' : margin
    if (this.#one(6)) return `${quote}one\n${next}two\n\n${next}three${quote}${this.#eol()}\n`
    const word = this.#pick(column >= 0 && this.#one(4) ? BLOCK_WORDS : WORDS)
    return `${word}${this.#eol()}\n`
  }

  #flow(kind: string, column: number, depth: number): string {
    const { isPlain, isLossless, lenient } = this.options
    const margin = lenient && this.#one(3) ? '' : pad(Math.max(column, 0) + 2)
    const isTall = this.#one(3)
    const gap = () => (isTall ? `${this.#eol()}\n${margin}` : this.#pick(['', ' ']))
    const value = () => {
      const inner = this.#pick(['scalar', 'scalar', 'mapping', 'sequence'])
      if (!isPlain && depth > 0 && this.#one(3)) return this.#use(inner, depth)
      const anchor = !isPlain && this.#one(9) ? `&n${this.#count++} ` : ''
      if (inner !== 'scalar' && depth > 0) return anchor + this.#flow(inner, column, depth - 1)
      return anchor + this.#pick(WORDS)
    }
    const items = ['a', 'b', 'e'].slice(this.#below(isLossless ? 3 : 4)).map((key) => {
      const name = isLossless ? `k${this.#count++}` : key
      return gap() + (kind === 'mapping' || this.#one(9) ? `${name}: ` : '') + value()
    })
    const inside = items.join(',') + gap()
    return kind === 'mapping' ? `{${inside}}` : `[${inside}]`
  }

  #above(column: number): string {
    const blank = () => (this.#one(5) ? '\n' : '')
    return blank() + (this.#one(3) ? `${pad(column)}${this.#comment()}\n${blank()}` : '')
  }

  #eol(): string {
    return this.#one(4) ? this.#pick([' ', '  ']) + this.#comment() : ''
  }

  #comment(): string {
    return `#${this.#count++}`
  }

  #below(count: number): number {
    return this.dice.below(count)
  }

  #one(of: number): boolean {
    return this.#below(of) === 0
  }

  #pick<T>(all: readonly T[]): T {
    return all[this.dice.below(all.length)]
  }
}

const pad = (column: number) => ' '.repeat(column)
