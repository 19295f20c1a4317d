// How `docker compose -f a -f b` merges. The last pattern that fits counts.
import type { Node } from '@yref/core'
import { getWrittenNode, type Draft } from '../layers/draft.js'
import { asHostLists, asLists, asMappings, asSameForm, withContext } from './compose-forms.js'
import { BY_VALUE, byFields, findInDraft } from './identities.js'
import { REPLACE, type Identity, type Pattern, type Rule } from './rule.js'

const DEFAULT: Rule = { items: { identity: BY_VALUE }, ignoresNull: true }
/** `KEY=value` lines, or a mapping. */
export const PAIRS: Rule = {
  ...unique('key', (text) => text.split('=', 1).join()),
  adapt: asSameForm,
}
const PAIR_FIELDS = [
  'networks.*.labels',
  'volumes.*.labels',
  ...inServices('annotations environment labels sysctls deploy.labels'),
  ...inServices('build.args build.additional_contexts build.labels'),
]

const TABLE: readonly (readonly [patterns: readonly string[], Rule])[] = [
  [['**'], DEFAULT],
  [PAIR_FIELDS, PAIRS],
  [PAIR_FIELDS.map((field) => `${field}.*`), REPLACE],
  [inServices('command entrypoint healthcheck.test ulimits.*'), REPLACE],
  [inServices('dns dns_opt dns_search label_file tmpfs'), { ...DEFAULT, adapt: asLists }],
  [
    inServices('env_file'),
    {
      ...unique(
        'path',
        (text) => text,
        ({ path }) => path,
      ),
      adapt: asLists,
    },
  ],
  [inServices('extra_hosts build.extra_hosts'), { ...DEFAULT, adapt: asHostLists }],
  [inServices('networks models'), { ...DEFAULT, adapt: asMappings(null) }],
  [
    inServices('depends_on'),
    { ...DEFAULT, adapt: asMappings({ condition: 'service_started', required: true }) },
  ],
  [inServices('build'), { ...DEFAULT, adapt: withContext }],
  [inServices('logging'), { ...DEFAULT, replaces: hasOtherDriver }],
  [inServices('expose'), unique('port', (text) => text)],
  [inServices('ports'), unique('port', nameShortPort, nameLongPort)],
  [inServices('volumes devices'), unique('target', nameMount, ({ target }) => target)],
  [inServices('configs'), uniqueFiles('')],
  [inServices('secrets'), uniqueFiles('/run/secrets')],
  [['networks.*.ipam.config'], { ...DEFAULT, items: { identity: byFields([['subnet']], ['']) } }],
]

/** The set `compose`. */
export const COMPOSE: readonly Pattern[] = TABLE.flatMap(([patterns, rule]) =>
  patterns.map((pattern) => ({ steps: pattern.split('.'), rule })),
)

function inServices(fields: string): string[] {
  return fields.split(' ').map((field) => `services.*.${field}`)
}

type Fields = Partial<Record<string, string>>

/** A list in which an item replaces the one with the same name, whether each is in the short or the long form. */
function unique(
  label: string,
  nameShort: (text: string) => string,
  nameLong?: (fields: Fields) => string | undefined,
): Rule {
  const identity: Identity = {
    label,
    onMatch: 'replace',
    name(item) {
      const at = getWrittenNode(item)
      const id =
        at.kind === 'scalar'
          ? nameShort(at.text)
          : at.kind === 'mapping'
            ? nameLong?.(readFields(at))
            : undefined
      return id === undefined ? undefined : { id, at }
    },
  }
  return { ...DEFAULT, items: { identity } }
}

function uniqueFiles(folder: string): Rule {
  return unique(
    'target',
    (name) => `${folder}/${name}`,
    ({ source, target }) => target ?? `${folder}/${source}`,
  )
}

function readFields({ entries }: Node & { kind: 'mapping' }): Fields {
  return Object.fromEntries(
    entries.flatMap(({ key, value }) =>
      key.kind === 'scalar' && value.kind === 'scalar' ? [[key.text, value.text]] : [],
    ),
  )
}

/** Cuts at colons, but not in a `${VARIABLE:-default}`, an IPv6 address or after a drive letter. */
function cutAtColons(text: string): string[] {
  return text.match(/(?:^[a-z]:(?=\\)|\$\{[^}]*\}|\[[^\]]*\]|[^:])+|(?<=:)(?=:)/gi) ?? []
}

function nameMount(text: string): string {
  const [source = '', target = source] = cutAtColons(text)
  return target
}

function nameShortPort(text: string): string {
  const [last = '', published, address] = cutAtColons(text).reverse()
  const [target, protocol] = last.split('/')
  return nameLongPort({ target, protocol, published, host_ip: address })
}

function nameLongPort({
  host_ip = '0.0.0.0',
  published = '',
  target,
  protocol = 'tcp',
}: Fields): string {
  return `${host_ip}:${published}:${target}/${protocol}`
}

/** One driver's options mean nothing to another. */
function hasOtherDriver(under: Draft, over: Node): boolean {
  const [old, next] = [under, over].map((each) => findInDraft(each, ['driver']))
  return old?.kind === 'scalar' && next?.kind === 'scalar' && old.value !== next.value
}
