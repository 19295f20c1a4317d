const NAMED = String.raw`\[:[a-z]*:\]|\[=.=\]|\[\..\.\]`
const MEMBER = String.raw`${NAMED}|\\.|(?!${NAMED})[^\]\\/]`

/** The syntax of a class such as `[!a-c[:digit:]]`. A `]` that comes first is a member. */
export const CLASS = String.raw`\[(?:[!^]|(?![!^]))(?:\]|${MEMBER})(?:${MEMBER})*\]`

const ONE = String.raw`\[\..\.\]|\\.|.`
const MEMBERS = new RegExp(String.raw`\[:([a-z]*):\]|\[=(.)=\]|(${ONE})(?:-(${ONE}))?`, 'gsu')

/** As glibc has them in a UTF-8 locale, where only 0 to 9 are digits and other digits are letters. */
const POSIX = new Map(
  Object.entries({
    alnum: String.raw`[\p{Alpha}\p{Nd}]`,
    alpha: String.raw`(?![0-9])[\p{Alpha}\p{Nd}]`,
    ascii: String.raw`\p{ASCII}`,
    blank: String.raw`(?![\xa0\u2007\u202f])[\t\p{Zs}]`,
    cntrl: String.raw`[\p{Cc}\p{Zl}\p{Zp}]`,
    digit: '[0-9]',
    graph: String.raw`[\xa0\u2007\u202f]|[^\p{Z}\p{Cc}\p{Cn}]`,
    lower: String.raw`\p{Lower}`,
    print: String.raw`[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]`,
    punct: String.raw`[\xa0\u2007\u202f]|[^\p{Z}\p{Cc}\p{Cn}\p{Alpha}\p{Nd}]`,
    space: String.raw`(?![\xa0\u2007\u202f])[\t-\r\p{Z}]`,
    upper: String.raw`[\p{Upper}\p{Lt}]`,
    word: String.raw`[_\p{Alpha}\p{Nd}]`,
    xdigit: '[0-9A-Fa-f]',
  }),
)

/** Compiles a class, with its brackets, to a test of one character. */
export function compileClass(text: string): { members: RegExp; negated: boolean } {
  const negated = text[1] === '!' || text[1] === '^'
  const choices = ['[]']
  for (const [, name, same, first, last] of text.slice(negated ? 2 : 1, -1).matchAll(MEMBERS)) {
    const low = readCodePoint(same ?? first ?? '')
    const high = last === undefined ? low : readCodePoint(last)
    // As in bash, an unknown name and a range that runs backwards hold nothing.
    if (name !== undefined) choices.push(POSIX.get(name) ?? '[]')
    else if (low <= high) choices.push(`[\\u{${low.toString(16)}}-\\u{${high.toString(16)}}]`)
  }
  return { members: new RegExp(choices.join('|'), 'u'), negated }
}

/** The code point of `a`, `\a` or `[.a.]`. */
function readCodePoint(member: string): number {
  return member.replace(/^\\(?=.)|^\[\./s, '').codePointAt(0) ?? 0
}
