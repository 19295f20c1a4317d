import { YrefError } from '@yref/core'
import { APPLICATORS, draftNamed, META_SCHEMAS, NAMED_APPLICATORS, type Draft } from '../drafts.js'
import { isRecord, listKeys, type Path } from '../json.js'
import { findViolations } from '../judge/judge.js'
import { BUILT_IN_SCHEMAS, resolveAddress } from '../libraries.js'
import { REFERENCES, type MakeFault, type Subschema } from '../subschema.js'
import { Catalog, splitFragment } from './catalog.js'

/** A schema as it was read, and how to point at a place in it. */
export interface SchemaDocument {
  readonly written: unknown
  readonly fault: MakeFault
}

/** Gives the document at an address. */
export type Open = (address: string) => Promise<SchemaDocument>

/** What only describes. Under an unknown keyword, these may be written in another tool's way. */
const ANNOTATIONS = new Set<unknown>(['title', 'description', 'examples', 'deprecated', '$comment'])

/** Checks documents against their drafts, and ties each reference that is in use to its target. */
export class Linker {
  readonly #catalog = new Catalog()
  readonly #linked = new Set<Subschema>()
  readonly #open: Open
  /** The references whose documents could not be opened. A later one may hold their `$id`. */
  readonly #waiting: { address: string; error: YrefError; retry: () => Promise<void> }[] = []
  #meta: Linker | undefined

  constructor(open: Open) {
    this.#open = open
  }

  /** Gives the root of a document, ready to be applied. */
  async link(document: SchemaDocument, url: string): Promise<Subschema> {
    const named = isRecord(document.written) ? document.written.$schema : undefined
    if (
      typeof named === 'string' &&
      !draftNamed(named) &&
      !/json-schema\.org\/schema#?$/.test(named)
    )
      throw document.fault(['$schema'], `${named} is not draft-04, 06 or 07, 2019-09 or 2020-12`)
    const root = await this.#add(document, splitFragment(resolveAddress('', url))[0])
    await this.#reach(root)
    for (let [first] = this.#waiting; first; [first] = this.#waiting) {
      const index = this.#waiting.findIndex(({ address }) => this.#catalog.findResource(address))
      if (index < 0) throw first.error
      await this.#waiting.splice(index, 1)[0]?.retry()
    }
    return root
  }

  async #add(
    { written, fault }: SchemaDocument,
    address: string,
    outer?: Draft,
  ): Promise<Subschema> {
    if (typeof written !== 'boolean' && !isRecord(written))
      throw fault([], new YrefError('bad-schema', 'a JSON Schema must be a mapping'))
    const named = isRecord(written) ? draftNamed(written.$schema) : undefined
    const drafts = named ? [named, outer] : [outer, 2020 as const, 7 as const]
    return this.#catalog.add(
      written,
      address,
      await this.#chooseDraft(written, drafts, fault),
      fault,
    )
  }

  /** The first of some drafts that a schema is valid in. If none, the closest has the last word. */
  async #chooseDraft(
    written: unknown,
    drafts: readonly (Draft | undefined)[],
    fault: MakeFault,
    counts: (path: Path) => boolean = ([first]) => first !== '$schema',
  ): Promise<Draft> {
    let fewest: { path: Path; message: string }[] | undefined
    for (const draft of new Set(drafts)) {
      if (!draft) continue
      if (typeof written === 'boolean') return draft
      // Apart, since a user's schema may claim a meta-schema's address.
      const meta = (this.#meta ??= new Linker(this.#open))
      const faults = findViolations(
        await meta.#linkMetaSchema(META_SCHEMAS[draft]),
        written,
        new Map(),
      ).filter(({ path }) => counts(path))
      if (faults.length === 0) return draft
      if (!fewest || faults.length < fewest.length) fewest = faults
    }
    throw fault(fewest?.[0]?.path ?? [], fewest?.[0]?.message ?? 'is not valid')
  }

  async #linkMetaSchema(address: string): Promise<Subschema> {
    const written = BUILT_IN_SCHEMAS.get(address)
    const draft = draftNamed(address) ?? 2020
    const fault: MakeFault = () => new YrefError('bad-schema', `yref cannot read ${address}`)
    const root =
      this.#catalog.findResource(address)?.anchors.get('') ??
      this.#catalog.add(written, address, draft, fault)
    await this.#reach(root)
    return root
  }

  /**
   * Links a schema and all that it applies. Definitions that nothing uses are left alone, so they
   * may refer to what is not there.
   */
  async #reach(schema: Subschema): Promise<void> {
    if (this.#linked.has(schema)) return
    this.#linked.add(schema)
    compilePatterns(schema)
    for (const keyword of REFERENCES) {
      const reference = schema.keywords[keyword]
      if (typeof reference === 'string') await this.#follow(schema, keyword, reference)
    }
    for (const keyword of Object.keys(schema.keywords)) {
      if (!APPLICATORS.has(keyword) && !NAMED_APPLICATORS.has(keyword)) continue
      const children = schema.children.get(keyword)?.values() ?? [schema.child.get(keyword)]
      for (const child of children) if (child) await this.#reach(child)
    }
    for (const anchored of schema.resource.dynamicAnchors.values()) await this.#reach(anchored)
  }

  async #follow(schema: Subschema, keyword: string, reference: string): Promise<void> {
    const { resource, path } = schema
    const fault = (problem: string | YrefError): YrefError =>
      resource.fault([...path, keyword], problem)
    const [relative, fragment] = splitFragment(reference)
    const address = relative ? resolveAddress(resource.base, relative) : resource.base
    let home = relative ? this.#catalog.findResource(address) : resource
    if (!home && draftNamed(address) && BUILT_IN_SCHEMAS.has(address))
      home = (await this.#linkMetaSchema(address)).resource
    if (!home) {
      const document = await this.#open(address).catch((thrown: unknown) => {
        const problem = thrown instanceof Error ? thrown.message : String(thrown)
        const error = thrown instanceof YrefError ? thrown : fault(problem)
        const retry = (): Promise<void> => this.#follow(schema, keyword, reference)
        this.#waiting.push({
          address,
          retry,
          error: error.location || error !== thrown ? error : fault(error),
        })
      })
      if (!document) return
      home = (await this.#add(document, address, resource.draft)).resource
    }

    const target = this.#catalog.find(home, fragment)
    if (!target) throw fault(`there is no schema at ${reference}`)
    if (target.isStray && !this.#linked.has(target)) {
      await this.#chooseDraft(
        target.written,
        [target.resource.draft, 7],
        (steps, problem) => target.resource.fault([...target.path, ...steps], problem),
        (steps) => !steps.some((step) => ANNOTATIONS.has(step)),
      )
    }
    schema.targets.set(keyword, target)
    await this.#reach(target)
  }
}

function compilePatterns({ keywords, patterns, resource, path }: Subschema): void {
  const compile = (source: string, ...steps: Path): void => {
    // Many schemas have escapes such as `\-`, which the Unicode syntax refuses.
    for (const flags of ['u', '']) {
      try {
        patterns.set(source, new RegExp(source, flags))
        return
      } catch {
        continue
      }
    }
    throw resource.fault([...path, ...steps], `"${source}" is not a regular expression`)
  }
  if (typeof keywords.pattern === 'string') compile(keywords.pattern, 'pattern')
  for (const source of listKeys(keywords.patternProperties))
    compile(source, 'patternProperties', source)
}
