import path from 'node:path'
import {
  createLoader,
  describeNode,
  nearest,
  YrefError,
  type Entry,
  type FileSystem,
  type Node,
} from '@yref/core'
import { overlay } from '@yref/overlay'
import { parseCount, LIMITS } from '../options/limits.js'
import type { Settings } from '../options/settings.js'
import { unpackFaults, throwFaults } from '../report/faults.js'
import { KEYS, type Shape } from './keys.js'

/** The name by which a project file is found. */
export const PROJECT_FILE = 'yref.config.yaml'

/** The top of a project file, or one of its targets. */
export interface Section {
  /** Its paths are absolute, but for `output`, which may hold `{name}` and `{dir}`. */
  readonly settings: Settings
  /** Where each value is written, for the faults that show later. */
  readonly nodes: ReadonlyMap<string, Node>
}

/** A project file, checked. */
export interface ProjectFile {
  readonly file: string
  /** The real folder that its paths start from. */
  readonly folder: string
  readonly isTrusted: boolean
  readonly top: Section
  readonly targets: ReadonlyMap<string, Section>
}

/** Reads a project file, which is plain YAML, and throws all of its faults as one. */
export async function readProjectFile(
  fs: FileSystem,
  file: string,
  isTrusted: boolean,
): Promise<ProjectFile> {
  const { errors, documents = [] } = await createLoader({ fs }).check(file)
  throwFaults(errors)
  const reader = new SectionReader(path.dirname(file))
  const [root, second] = documents
  if (second) reader.refuse(second, 'a project file has one document')
  const top = reader.section(root, false)
  const targets = new Map<string, Section>()
  for (const { key, value } of reader.readEntries(top.nodes.get('targets'), 'targets')) {
    const name = key.kind === 'scalar' ? key.text : ''
    const section = reader.section(value, true)
    if (name === '') reader.refuse(key, 'a target needs a name')
    else if (!section.nodes.has('entry'))
      reader.refuse(key, `the target "${name}" has no entry`, 'add "entry: FILE"')
    targets.set(name, section)
  }
  throwFaults(reader.faults)
  return { file, folder: path.dirname(file), isTrusted, top, targets }
}

class SectionReader {
  readonly faults: YrefError[] = []
  readonly #folder: string

  constructor(folder: string) {
    this.#folder = folder
  }

  section(node: Node | undefined, isTarget: boolean): Section {
    const nodes = new Map<string, Node>()
    const values: Record<string, unknown> = {}
    const limits: Settings['limits'] = {}
    for (const { key, value } of this.readEntries(node, isTarget ? 'a target' : 'a project file')) {
      const name = key.kind === 'scalar' ? key.text : ''
      const known = KEYS.get(name)
      nodes.set(name, value)
      if (name === 'targets' && !isTarget) continue
      if (!known || (known.isForTargets && !isTarget)) {
        const near = nearest(name.replace(/-/g, ''), [
          ...KEYS.keys(),
          ...(isTarget ? [] : ['targets']),
        ])
        const help = known
          ? 'it belongs in a target'
          : near
            ? `did you mean "${near}"?`
            : `the keys are: ${[...KEYS.keys()].join(', ')}`
        const suggestion = known ? undefined : near
        this.faults.push(
          new YrefError('bad-config', `unknown key "${name}"`, { at: key, help, suggestion }),
        )
        continue
      }
      const read = this.#read(name, known.shape, value)
      const limit = LIMITS.find((each) => each.key === name)?.limit
      if (limit && typeof read === 'number') limits[limit] = read
      else if (read !== undefined && name !== 'entry') values[name] = read
      if (read !== undefined) this.#tryOut({ [name]: read }, value)
    }
    return { settings: { ...values, limits }, nodes }
  }

  readEntries(node: Node | undefined, what: string): readonly Entry[] {
    if (node?.kind === 'mapping') return node.entries
    if (node && !(node.kind === 'scalar' && node.value === null))
      this.refuse(node, `${what} must be a mapping, not ${describeNode(node)}`)
    return []
  }

  refuse(at: Node, message: string, help?: string): undefined {
    this.faults.push(new YrefError('bad-config', message, { at, help }))
    return undefined
  }

  #read(name: string, shape: Shape, node: Node): unknown {
    const text = (each: Node): string | undefined =>
      each.kind === 'scalar' && each.value !== null && each.text !== ''
        ? each.text
        : this.refuse(
            each,
            `${name} takes text, not ${each.kind === 'scalar' ? 'nothing' : describeNode(each)}`,
          )
    const file = (each: Node): string => path.resolve(this.#folder, text(each) ?? '')
    const scalar = node.kind === 'scalar' ? node : undefined
    switch (shape) {
      case 'switch':
        return typeof scalar?.value === 'boolean'
          ? scalar.value
          : this.refuse(node, `${name} must be true or false`)
      case 'text':
        return text(node)
      case 'path':
        return file(node)
      case 'count':
        return (
          parseCount(scalar?.text ?? '') ??
          this.refuse(
            node,
            `${name} must be a whole number above 0`,
            'it may end in k, M, G, Ki, Mi or Gi',
          )
        )
      case 'texts':
      case 'paths':
        if (node.kind !== 'sequence')
          return this.refuse(
            node,
            `${name} must be a list`,
            `write ${name}: [${scalar?.text ?? '…'}]`,
          )
        return node.items.flatMap((item) => (shape === 'paths' ? file(item) : (text(item) ?? [])))
      case 'vars':
      case 'mounts':
        // A variable stays a node, so that `1.10` keeps its spelling and `explain` finds its line.
        return Object.fromEntries(
          this.readEntries(node, name).map(({ key, value }) => [
            text(key) ?? '',
            shape === 'vars' ? value : file(value),
          ]),
        )
      default:
        return (
          shape.find((each) => each === scalar?.value) ??
          this.refuse(node, `${name} must be one of: ${shape.join(', ')}`)
        )
    }
  }

  /**
   * Checks the settings that core and the overlay plugin judge, so that their faults point at the
   * line too.
   */
  #tryOut({ keepTags, mounts, env }: Settings, at: Node): void {
    try {
      if (keepTags ?? mounts) createLoader({ keepTags, mounts })
      if (env) overlay({ env })
    } catch (error) {
      for (const { message, help } of unpackFaults(error)) this.refuse(at, message, help)
    }
  }
}
