import path from 'node:path'
import { askGit, type Checkout } from '../disk/git.js'

/** A file's git attributes, by name. A value is a word, `set` or `unset`. */
type Attributes = Partial<Record<string, string>>

/** What git does to the files of one tree between the repository and the work tree. */
export class Conversions {
  readonly #attributes: ReadonlyMap<string, Attributes>
  readonly #config: ReadonlyMap<string, string>

  private constructor(
    attributes: ReadonlyMap<string, Attributes>,
    config: ReadonlyMap<string, string>,
  ) {
    this.#attributes = attributes
    this.#config = config
  }

  static async ask(checkout: Checkout, tree: string): Promise<Conversions> {
    const [names, settings] = await Promise.all([
      askGit(checkout, ['ls-tree', '-r', '-z', '--name-only', tree]),
      askGit(checkout, ['config', '-z', '--list']),
    ])
    const rows = await askGit(checkout, ['check-attr', '-z', '--stdin', '--all'], names)
    const attributes = new Map<string, Attributes>()
    for (const [, name = '', key = '', value] of rows.matchAll(/([^\0]*)\0([^\0]*)\0([^\0]*)\0/g)) {
      const file = path.resolve(checkout.folder, name)
      attributes.set(file, { ...attributes.get(file), [key]: value })
    }
    // A setting with no value is true.
    const pairs = settings.split('\0').map((row) => row.split('\n'))
    return new Conversions(
      attributes,
      new Map(pairs.map(([key = '', value = 'true']) => [key, value])),
    )
  }

  /** The filter that a file is under, such as `lfs`, and whether this clone has a program for it. */
  findFilter(file: string): { name: string; isActive: boolean } | undefined {
    const name = this.#attributes.get(file)?.filter
    if (name === undefined || name === 'set' || name === 'unset') return undefined
    return {
      name,
      isActive: ['clean', 'smudge', 'process'].some((key) =>
        this.#config.get(`filter.${name}.${key}`),
      ),
    }
  }

  /** A blob as it would be in the work tree, which has `today` in its place. It runs no filter. */
  convert(file: string, blob: Buffer, today: Buffer): Buffer {
    const { text, eol, crlf, ident } = this.#attributes.get(file) ?? {}
    const isAuto = /^(?:true|yes|on|1|input)$/i.test(this.#config.get('core.autocrlf') ?? '')
    const setting = text ?? crlf
    const [old, now] = [blob.toString('latin1'), today.toString('latin1')]
    // Left to guess, git does not touch a blob that is binary or has a CR already.
    const mayConvert = setting === 'set' || !/[\0\r]/.test(old)
    const convertsLines =
      setting !== 'unset' && (setting !== undefined || eol !== undefined || isAuto) && mayConvert

    let stored = convertsLines ? now.replaceAll('\r\n', '\n') : now
    if (ident === 'set') stored = stored.replace(/\$Id:[^$\n]*\$/g, '$$Id$$')
    if (stored === old) return today
    return convertsLines && now.includes('\r\n')
      ? Buffer.from(old.replace(/\r?\n/g, '\r\n'), 'latin1')
      : blob
  }
}
