import { YrefError } from '../errors/error.js'
import { guessOrList, quote } from '../errors/wording.js'
import { KINDS } from './tag.js'

const named = (names: string): string[] => names.split(' ').map((name) => `!${name}`)

/** The tags that well-known tools read. */
const SETS = new Map([
  [
    'cloudformation',
    [
      ...named('And Base64 Cidr Condition Contains EachMemberEquals EachMemberIn Equals FindInMap'),
      ...named(
        'ForEach GetAZs GetAtt If ImportValue Join Length Not Or Ref RefAll Select Split Sub',
      ),
      ...named('ToJsonString Transform ValueOf ValueOfAll'),
    ],
  ],
  ['compose', named('override reset')],
  ['gitlab', ['!reference sequence']],
  ['ansible', named('unsafe vault vault-encrypted')],
  ['mkdocs', named('ENV relative !python/*')],
  ['esphome', [...named('env_var extend force lambda literal remove secret'), '!include mapping']],
])

type Kind = (typeof KINDS)[number]

/** The tags that `keepTags` names. */
export class KeptTags {
  /** Each tag, alone or with a space and a kind. */
  readonly #tags = new Set<string>()
  readonly #prefixes: [prefix: string, kind: string | undefined][] = []

  constructor(items: readonly string[]) {
    for (const item of items.flatMap((each) => SETS.get(each) ?? each)) {
      const [tag = '', kind, ...rest] = item.trim().split(/\s+/)
      if (!tag.startsWith('!')) {
        const help = `a tag starts with "!"; if it is a set, ${guessOrList(item, [...SETS.keys()], 'sets').help}`
        throw new YrefError('bad-option', `there is no set of tags named ${quote(item)}`, { help })
      }
      if (rest.length > 0 || (kind !== undefined && !KINDS.some((each) => each === kind))) {
        throw new YrefError('bad-option', `cannot read ${quote(item)} as a tag to keep`, {
          help: 'put commas between tags; only scalar, sequence or mapping may follow one',
        })
      }
      if (tag.endsWith('*')) this.#prefixes.push([tag.slice(0, -1), kind])
      else this.#tags.add(kind ? `${tag} ${kind}` : tag)
    }
  }

  has(tag: string, kind: Kind): boolean {
    if (this.#tags.size > 0 && (this.#tags.has(tag) || this.#tags.has(`${tag} ${kind}`)))
      return true
    return this.#prefixes.some(([prefix, only = kind]) => only === kind && tag.startsWith(prefix))
  }
}

let matchers: [string, KeptTags][] | undefined

/** The set that holds a tag, if it is a well-known one. */
export function findTagSet(tag: string, kind: Kind): string | undefined {
  matchers ??= [...SETS.keys()].map((name) => [name, new KeptTags([name])])
  return matchers.find(([, tags]) => tags.has(tag, kind))?.[0]
}
