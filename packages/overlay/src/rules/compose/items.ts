// The names by which Compose tells that two items of a list are the same one.
import type { MappingNode, Node, ScalarNode } from '@yref/core'
import { getWrittenNode } from '../../layers/draft.js'
import { isText } from './forms.js'
import { nameLine } from './pairs.js'
import { spellAsCompose } from './scalars.js'
import { cutOutsideVariables } from './variables.js'
import type { Identity } from '../rule.js'

/** `KEY=value` lines. */
export const BY_LINE_KEY: Identity = byName('key', nameLine)

/** The items of `env_file`. */
export const BY_PATH: Identity = byName(
  'path',
  (path) => path,
  (file) => readField(file, 'path'),
)

/** The items of `expose`. */
export const BY_EXPOSED_PORT: Identity = byName('port', (port) => port)

/** The items of `ports`. */
export const BY_PORT: Identity = byName('port', nameShortPort, nameLongPort)

/** The items of `volumes`. */
export const BY_MOUNT_TARGET: Identity = byName('target', nameMount, readTarget)

/** The items of `devices`. */
export const BY_DEVICE_TARGET: Identity = byName('target', nameDevice, readTarget)

/** The items of `configs` and `secrets`, which lie in `folder` unless they have a target. */
export function byFileTarget(folder: string): Identity {
  return byName(
    'target',
    (source) => `${folder}/${source}`,
    (file) => readTarget(file) ?? `${folder}/${readField(file, 'source')}`,
  )
}

/** An item replaces the one with the same name, whether each is in the short or the long form. */
function byName(
  label: string,
  nameShort: (text: string) => string,
  nameLong?: (item: MappingNode) => string | undefined,
): Identity {
  const nameItem = (item: Node): string | undefined => {
    if (item.kind === 'scalar') return nameShort(readText(item))
    return item.kind === 'mapping' ? nameLong?.(item) : undefined
  }
  return {
    label,
    onMatch: 'replace',
    name(item) {
      const at = getWrittenNode(item)
      const id = nameItem(at)
      return id === undefined ? undefined : { id, at }
    },
  }
}

function readText(scalar: ScalarNode): string {
  return spellAsCompose(scalar) ?? scalar.text
}

function readField(item: MappingNode, name: string): string | undefined {
  const value = item.get(name)
  return value && isText(value) ? readText(value) : undefined
}

function readTarget(item: MappingNode): string | undefined {
  return readField(item, 'target')
}

/** The target of `[SOURCE:]TARGET[:OPTIONS]`. One letter before a colon is a drive, on every system. */
function nameMount(text: string): string {
  const sections: string[] = []
  for (const part of cutOutsideVariables(text, ':')) {
    const followsDrive = /^\p{L}$/u.test(sections.at(-1) ?? '')
    sections.push(followsDrive ? `${sections.pop()}:${part}` : part)
  }
  const [source = '', target = source] = sections
  // Compose reads `/a//b/./` as `/a/b`.
  return target.replace(/\/(?:\.?\/)+/g, '/').replace(/(?<=.)\/\.?$/, '')
}

function nameDevice(text: string): string {
  const [source = '', target = ''] = cutOutsideVariables(text, ':')
  return target === '' ? source : target
}

/** The name of `[[ADDRESS:]PUBLISHED:]TARGET[/PROTOCOL]`. An IPv6 address has colons of its own. */
function nameShortPort(text: string): string {
  const sections = cutOutsideVariables(text, ':')
  const [target, protocol] = cutOutsideVariables(sections.pop() ?? '', '/')
  const published = sections.pop()
  const address = sections.join(':').replace(/^\[(.*)\]$/, '$1')
  return namePort(address === '' ? undefined : address, published, target, protocol?.toLowerCase())
}

function nameLongPort(port: MappingNode): string {
  const published = port.get('published')
  // To Compose, `published: 80` is another port than `published: "80"` and the short form.
  const isNumber = published?.kind === 'scalar' && typeof published.value === 'number'
  return namePort(
    readField(port, 'host_ip'),
    isNumber ? `number ${readText(published)}` : readField(port, 'published'),
    readTarget(port),
    readField(port, 'protocol'),
  )
}

function namePort(address = '0.0.0.0', published = '', target = '', protocol = 'tcp'): string {
  return `${address}:${published}:${target}/${protocol}`
}
