import {
  describeNode,
  guessName,
  parseDataPath,
  YrefError,
  type Context,
  type DataPath,
  type Node,
} from '@yref/core'
import { isNull, requireText } from '../nodes.js'
import { COMPOSE } from './compose/table.js'
import { BY_VALUE, byFields } from './identities.js'
import { REPLACE, type Pattern, type Rule } from './rule.js'
import { RuleWalk } from './rule-walk.js'

const SETS = new Map([['compose', COMPOSE]])
const RULES = new Map<string, Rule>([
  ['replace', REPLACE],
  ['append', { items: {} }],
  ['prepend', { items: { goesFirst: true } }],
  ['union', { items: { identity: BY_VALUE } }],
])

/**
 * Reads the `rules` of a merge: a mapping of patterns, the name of a set, or a list of those.
 *
 * @param goesFirst - Whether a layer's items come first in a list that merges by key.
 */
export function readRules(rules: Node | undefined, goesFirst = false): readonly Pattern[] {
  if (!rules || isNull(rules)) return []
  if (rules.kind === 'sequence') return rules.items.flatMap((item) => readRules(item, goesFirst))
  if (rules.kind !== 'mapping') return lookUp(SETS, rules, 'set of rules')
  return rules.entries.map(({ key, value }) => ({
    steps: readPattern(key),
    rule: readRule(value, goesFirst),
    at: key,
  }))
}

function readPattern(node: Node): string[] {
  const path = readPath(node, requireText(node, 'pattern').replaceAll('[*]', '.*'))
  if (path.every((step) => typeof step === 'string')) return [...path]
  throw new YrefError('bad-rule', 'a pattern cannot name an item by its index', {
    at: node,
    help: 'write * for any item',
  })
}

function readRule(node: Node, goesFirst: boolean): Rule {
  if (node.kind !== 'mapping') return lookUp(RULES, node, 'rule', ', or {by: KEY}')
  const { by } = node.args(['by'])
  const keys = by.kind === 'sequence' && by.items.length > 0 ? by.items : [by]
  return {
    items: {
      goesFirst,
      identity: byFields(keys.map((key) => readPath(key, requireText(key, 'key')))),
    },
  }
}

function readPath(at: Node, text: string): DataPath {
  try {
    return parseDataPath(text)
  } catch (error) {
    if (!(error instanceof YrefError)) throw error
    throw new YrefError('bad-rule', error.message, {
      at,
      help: 'write it as a.*.b, with quotes around odd keys',
    })
  }
}

function lookUp<T>(table: ReadonlyMap<string, T>, at: Node, noun: string, more = ''): T {
  const name = at.kind === 'scalar' ? at.text : undefined
  const found = name === undefined ? undefined : table.get(name)
  if (found) return found
  throw new YrefError(
    'bad-rule',
    name === undefined
      ? `a ${noun} cannot be ${describeNode(at)}`
      : `there is no ${noun} named "${name}"`,
    {
      at,
      choices: () => table.keys(),
      help: `write ${[...table.keys()].join(', ')}${more}`,
      ...guessName(name ?? '', table.keys()),
    },
  )
}

/** Warns of each pattern of the user's own that fits no value, in any layer, to which its rule could apply. */
export function warnOfIdlePatterns(
  patterns: readonly Pattern[],
  layers: readonly Node[],
  ctx: Context,
): void {
  const idle = new Set(patterns.filter(({ at }) => at))
  const visit = (node: Node, walk: RuleWalk): void => {
    if (walk === RuleWalk.NONE || idle.size === 0) return
    for (const pattern of walk.fitting)
      if (!pattern.rule.items || node.kind === 'sequence' || node.kind === 'tagged')
        idle.delete(pattern)
    if (node.kind === 'tagged') visit(node.content, walk)
    if (node.kind === 'sequence') for (const item of node.items) visit(item, walk.enter())
    if (node.kind === 'mapping')
      for (const { key, value } of node.entries)
        visit(value, walk.enter(key.kind === 'scalar' ? key.text : undefined))
  }
  const top = RuleWalk.from([...idle])
  for (const layer of layers) visit(layer, top)
  for (const { at, rule } of idle)
    ctx.warn('unused-rule', `this pattern fits no ${rule.items ? 'list' : 'value'} of any layer`, {
      at,
      help: 'a pattern is a path from the top of the merge, with * for one key or item, and ** for any depth',
    })
}
