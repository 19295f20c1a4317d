// How `docker compose -f a -f b` merges. The last pattern that fits counts.
import { asLists, asMappings, isText, withAllGpus, withContext } from './forms.js'
import {
  BY_DEVICE_TARGET,
  BY_EXPOSED_PORT,
  BY_LINE_KEY,
  BY_MOUNT_TARGET,
  BY_PATH,
  BY_PORT,
  byFileTarget,
} from './items.js'
import { hasOtherDriver } from './logging.js'
import { keepingLastWord } from './order.js'
import { asHostLists, asSameForm, withKeyMarkers } from './pairs.js'
import { withListedSubnets } from './subnets.js'
import { BY_VALUE, byFields } from '../identities.js'
import { REPLACE, type Adapter, type Identity, type Pattern, type Rule } from '../rule.js'

const DEFAULT: Rule = { items: { identity: BY_VALUE }, ignoresNull: true }
/** A scalar gives way to a value of any kind. */
const OVER_SCALAR: Rule = { ...DEFAULT, replaces: isText }
/** A limit is a number, or a mapping of `soft` and `hard`. Only two mappings merge. */
const LIMIT: Rule = { ...DEFAULT, replaces: (under, over) => isText(under) || isText(over) }

const joinPairs = inTurn(asSameForm, keepingLastWord(BY_LINE_KEY, 'goes'))
/** `KEY=value` lines, or a mapping. */
export const PAIRS: Rule = {
  ...DEFAULT,
  items: { identity: BY_LINE_KEY },
  adapt: withKeyMarkers(joinPairs),
}
const PAIR_FIELDS = [
  'networks.*.labels',
  'volumes.*.labels',
  ...inServices('annotations environment labels sysctls deploy.labels'),
  ...inServices('build.args build.additional_contexts build.labels'),
]

const TABLE: readonly (readonly [patterns: readonly string[], Rule])[] = [
  [['**'], OVER_SCALAR],
  [PAIR_FIELDS, PAIRS],
  [PAIR_FIELDS.map((field) => `${field}.*`), REPLACE],
  // Compose holds these as mappings, so a marker always finds its key.
  [inServices('build.additional_contexts build.ssh'), { ...PAIRS, adapt: joinPairs }],
  [inServices('command entrypoint healthcheck.test'), REPLACE],
  [inServices('ulimits.* build.ulimits.*'), LIMIT],
  [inServices('dns dns_search label_file'), { ...DEFAULT, adapt: asLists }],
  [inServices('dns_opt tmpfs'), uniqueOrText(BY_LINE_KEY)],
  [inServices('env_file'), uniqueOrText(BY_PATH)],
  [inServices('extra_hosts build.extra_hosts'), { ...DEFAULT, adapt: withKeyMarkers(asHostLists) }],
  [inServices('networks models'), { ...DEFAULT, adapt: asMappings(null) }],
  [
    inServices('depends_on'),
    { ...DEFAULT, adapt: asMappings({ condition: 'service_started', required: true }) },
  ],
  [inServices('build'), { ...DEFAULT, adapt: withContext }],
  [inServices('gpus'), { ...DEFAULT, adapt: withAllGpus }],
  [inServices('logging'), { ...DEFAULT, replaces: hasOtherDriver }],
  [inServices('expose'), { ...DEFAULT, items: { identity: BY_EXPOSED_PORT } }],
  [inServices('ports'), unique(BY_PORT)],
  [inServices('volumes'), unique(BY_MOUNT_TARGET)],
  [inServices('devices'), unique(BY_DEVICE_TARGET)],
  [inServices('configs'), unique(byFileTarget(''))],
  [inServices('secrets'), unique(byFileTarget('/run/secrets'))],
  [
    ['networks.*.ipam.config'],
    { ...DEFAULT, items: { identity: byFields([['subnet']], ['']) }, adapt: withListedSubnets },
  ],
]

/** The set `compose`. */
export const COMPOSE: readonly Pattern[] = TABLE.flatMap(([patterns, rule]) =>
  patterns.map((pattern) => ({ steps: pattern.split('.'), rule })),
)

/** Whether some rules have that set among them. */
export function isCompose(patterns: readonly Pattern[]): boolean {
  return patterns.some((pattern) => pattern === COMPOSE[0])
}

function inServices(fields: string): string[] {
  return fields.split(' ').map((field) => `services.*.${field}`)
}

/** A list in which an item replaces the one with the same name. */
function unique(identity: Identity): Rule {
  return { ...DEFAULT, items: { identity }, adapt: keepingLastWord(identity, 'stays') }
}

/** The same, where one text may stand for the list. */
function uniqueOrText(identity: Identity): Rule {
  return { ...unique(identity), adapt: inTurn(asLists, keepingLastWord(identity, 'stays')) }
}

function inTurn(first: Adapter, second: Adapter): Adapter {
  return (under, over, ctx) => second(...first(under, over, ctx), ctx)
}
