import { spawnSync } from 'node:child_process'
import path from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createLoader, defineTag } from '@yref/core'
import { onDisk } from '@yref/testing/files'
import { scaled } from '@yref/testing/runs'

const RUNS = Number(process.env.YREF_GLOB_RUNS ?? scaled(1000))
const SEED = Number(process.env.YREF_GLOB_SEED ?? 7)

function bash(script, cwd?) {
  const options = ['extglob', 'globstar', 'nullglob'].flatMap((name) => ['-O', name])
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' }
  return spawnSync('bash', options, {
    input: script,
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
}

const hasBash =
  process.platform === 'linux' &&
  bash('x=é; (( BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 502 && ${#x} == 1 ))').status === 0

const NAMES = [
  ...'a b B 7 é É 🙂 中 ٣ - _ ! ] [ ^ * ? | \\ aa ab ba aaa abab a7 aé a🙂 a-b a.b b.a'.split(' '),
  ...['.a', '.b', '.ab', '..a', '.a.b', '(a)', 'a|b', '[a]', 'a b', ' ', 'a\nb', 'a*', '+a', 'a,b'],
]
const FOLDERS = ['d', 'd/d', 'd/.d', 'd/d/bb', '.d', '.d/d', 'bb', 'x\ny', 'x\\y', '%41']
const FILES = [
  ...NAMES,
  ...FOLDERS.flatMap((folder) => ['a', 'ab', '.a', 'é'].map((name) => `${folder}/${name}`)),
]

const joined = (piece, minLength, maxLength, between = '') =>
  fc.array(piece, { minLength, maxLength }).map((pieces) => pieces.join(between))
const char = fc.constantFrom(...'aaabbd..7é🙂-')
const escape = fc.constantFrom(...'*?[]()|!+,.\\ ').map((each) => `\\${each}`)
const posix = 'alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit'
const member = fc.oneof(
  fc.constantFrom(...'ab.7é🙂*?', 'a-d', 'A-Z', '0-9', 'b-a', '\\]', '\\-', '\\\\', '[.a.]'),
  fc.constantFrom(...posix.split(' ')).map((name) => `[:${name}:]`),
)
const charClass = fc
  .tuple(
    fc.constantFrom('', '', '!', '^'),
    fc.constantFrom('', '', '', ']', '-'),
    joined(member, 1, 2),
    fc.constantFrom('', '', '', '-'),
  )
  .map((pieces) => `[${pieces.join('')}]`)
const wildcard = fc.constantFrom('*', '*', '?')
const piece = (depth) =>
  fc.oneof(
    { arbitrary: char, weight: 4 },
    { arbitrary: wildcard, weight: 3 },
    { arbitrary: charClass, weight: 2 },
    escape,
    ...(depth > 0 ? [{ arbitrary: group(depth - 1), weight: 4 }] : []),
  )
const group = (depth) =>
  fc
    .tuple(fc.constantFrom(...'?*+@!'), joined(joined(piece(depth), 0, 2), 1, 3, '|'))
    .map(([sign, choices]) => `${sign}(${choices})`)
const name = joined(piece(2), 1, 3)
const segment = fc.oneof(
  { arbitrary: name, weight: 6 },
  fc.tuple(name, name).map(([a, b]) => `{${a},${b}}`),
  fc.constantFrom('**', '*', 'd'),
)
const pattern = fc.oneof(segment, joined(segment, 2, 3, '/'))

/** Where yref differs on purpose, as docs/reference/rules.md says. */
const DIFFERS = [
  // bash loses or invents matches when a group comes straight after a star.
  /(?<!(?<!\\)\\)\*[*?]*[?*+@!]\(/,
  // yref refuses ".." after a wildcard, and takes a leading backslash for an absolute path.
  /(?:^|[/{,])(?:\\?\.){2}(?:$|[/},])/,
  /(?:^|[{,])\\\\/,
  // Without a wildcard, "a/." is the path "a".
  /\/(?:\{|.*,)?\\?\.(?:$|[},])/,
]

/**
 * bash's rule for a leading dot is erratic if a group holds another, if a choice is empty or ends in
 * a star, and beyond ASCII: `*(x)+(.a|d)` matches `.a`, but `*(é)+(.a|d)` does not.
 */
const isErratic = (glob, file) =>
  /(?:^|\/)\./.test(file) &&
  glob.includes('.') &&
  /\([^)]*\(|[(|*][|)]|[^ -~].*\(|\(.*[^ -~]/.test(glob)

test.for([false, true])(
  'globs match what bash matches (dot: %s)',
  { timeout: 600_000 },
  (dot, { skip }) => {
    skip(!hasBash, 'needs bash 5.2 or later on Linux, and the locale C.UTF-8')
    const folder = onDisk(Object.fromEntries(FILES.map((file) => [file, ''])))
    const patterns = fc
      .sample(pattern, { seed: SEED + Number(dot), numRuns: RUNS })
      .filter((each) => !DIFFERS.some((rule) => rule.test(each)))
    const script = patterns.map(
      (each) => `for f in ${each}; do [[ -f $f ]] && printf '%s\\0' "$f"; done; printf '\\1'`,
    )
    const { stdout, stderr } = bash([dot ? 'shopt -s dotglob' : '', ...script].join('\n'), folder)
    expect(stderr).toBe('')
    const answers = stdout.split('\x01').map((answer) => {
      const paths = answer.split('\0').slice(0, -1)
      return [...new Set(paths.map((each) => path.normalize(each)))].sort()
    })

    const tags = [defineTag({ name: '!glob', scalar: ({ text }, ctx) => ctx.glob(text, { dot }) })]
    const loader = createLoader({ plugins: [{ name: 'glob', tags }] })
    const matchesOf = (glob) => {
      try {
        const input = { text: `!glob ${JSON.stringify(glob)}`, path: path.join(folder, 'entry') }
        return loader.loadSync(input).sort()
      } catch (error) {
        if (/has a backslash/.test(error.message)) return []
        throw error
      }
    }
    const differences = patterns
      .map((glob, at) => {
        const isCompared = (file) => dot || !isErratic(glob, file)
        return [glob, matchesOf(glob).filter(isCompared), answers[at].filter(isCompared)]
      })
      .map(([glob, ours, theirs]) => ({
        glob,
        extra: ours.filter((each) => !theirs.includes(each)),
        lost: theirs.filter((each) => !ours.includes(each)),
      }))
      .filter(({ extra, lost }) => extra.length + lost.length > 0)
      .sort((a, b) => a.glob.length - b.glob.length)
    expect(differences.slice(0, 20)).toEqual([])
    expect(answers.filter((paths) => paths.length > 0).length).toBeGreaterThan(RUNS / 5)
  },
)
