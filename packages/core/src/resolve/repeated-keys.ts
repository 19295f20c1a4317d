import { YrefError } from '../errors/error.js'
import { formatLocation, locate } from '../errors/locate.js'
import { LENIENT, listNames, quote, USE_LENIENT } from '../errors/wording.js'
import type { Place, SourceMapping } from '../source/source.js'
import type { Trace } from '../track/trace.js'
import { placeOfUse, abbreviate } from '../tree/hops.js'
import { isMergeKey, nameKey } from '../tree/keys.js'
import type { Node } from '../tree/nodes.js'
import { redact } from '../tree/secrets.js'
import type { KeyRules } from './rules.js'

/**
 * How many pairs the help for a repeated `<<` looks at. Looking at all for each of thousands would
 * take quadratic time.
 */
const MOST_LOOKED_AT = 200

/** Refuses, or warns of, a key that its mapping has already. */
export function repeatedKey(trace: Trace, rules: KeyRules, key: Node, earlier: Place): void {
  const message = definedTwice(key, earlier)
  const fix = 'remove or rename one of them'
  if (rules.duplicateKeys === 'last')
    return trace.warn('duplicate-key', message, { at: key, help: `the last one is used; ${fix}` })
  if (rules.lenient) throw new YrefError('duplicate-key', message, { at: key, help: fix })
  const help = `${fix}; to let the last one win, ${USE_LENIENT}`
  throw new YrefError('duplicate-key', message, { at: key, help, options: LENIENT })
}

/** Refuses, or warns of, a second `<<`, and gives the one list that has the same result. */
export function repeatedMerge(
  trace: Trace,
  rules: KeyRules,
  { entries }: SourceMapping,
  key: Node,
  earlier: Place,
): void {
  const { firstMergeWins } = rules.quirks
  const looked = entries.slice(0, MOST_LOOKED_AT)
  const values = looked.flatMap((entry) => (isMergeKey(entry.key) ? entry.value : []))
  const items = (firstMergeWins ? values : values.reverse())
    .flatMap((value) => (value.kind === 'sequence' ? value.items : value))
    .map((item) => (item.kind === 'mapping' ? '{…}' : abbreviate(item, true)))
  const shown =
    looked.length < entries.length ? [firstMergeWins ? 'FIRST, LAST' : 'LAST, FIRST'] : items
  const list = `<<: [${listNames(shown)}]`
  const winner = `the ${firstMergeWins ? 'first' : 'last'} one`
  const message = definedTwice(key, earlier)

  if (rules.lenient || rules.duplicateKeys === 'last') {
    const help = `${winner} wins; one list gives the same result: ${list}`
    return trace.warn('duplicate-key', message, { at: key, help })
  }
  const help = `in tools that accept this, ${winner} wins; to get that, write ${list}, or ${USE_LENIENT}`
  throw new YrefError('duplicate-key', message, { at: key, help, options: LENIENT })
}

function definedTwice(key: Node, earlier: Place): string {
  const label = nameKey(key)
  const name = redact(label, [key]) === label ? `the key ${quote(label)}` : 'a secret key'
  return `${name} is defined twice; the first is at ${formatLocation(locate(placeOfUse(earlier)))}`
}
