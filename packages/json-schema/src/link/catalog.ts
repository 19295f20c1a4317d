import {
  APPLICATORS,
  DEFINITIONS,
  draftNamed,
  pickKeywords,
  LITERALS,
  NAMED_APPLICATORS,
  type Draft,
} from '../drafts.js'
import { isRecord, type Path } from '../json.js'
import { resolveAddress } from '../libraries.js'
import type { MakeFault, Resource, Subschema } from '../subschema.js'

/** Finds the schemas in documents, and then finds them again by their addresses. */
export class Catalog {
  readonly #resources = new Map<string, Resource>()

  /** Takes in a document, which is then known by its address and by each `$id` in it. */
  add(written: unknown, address: string, draft: Draft, fault: MakeFault): Subschema {
    const [id] = splitFragment(readId(written, draft, true))
    const resource = this.#open(id ? resolveAddress('', id) : address, draft, fault)
    this.#resources.set(address, resource)
    return this.#index(written, resource, [], false)
  }

  /** The resource at an address that has no fragment, if it has been taken in. */
  findResource(address: string): Resource | undefined {
    return this.#resources.get(address)
  }

  /** The schema that a fragment names, by an anchor or by a JSON Pointer. */
  find(resource: Resource, fragment: string): Subschema | undefined {
    if (!fragment.startsWith('/')) return resource.anchors.get(decode(fragment))
    const steps = fragment
      .split('/')
      .slice(1)
      .map((step) => decode(step).replaceAll('~1', '/').replaceAll('~0', '~'))
    let schema = resource.anchors.get('')
    while (schema && steps.length > 0) {
      const [keyword = '', name] = steps
      const named = name === undefined ? undefined : schema.children.get(keyword)?.get(name)
      const next = named ?? schema.child.get(keyword)
      if (!next) return this.#stray(schema, steps)
      steps.splice(0, named ? 2 : 1)
      schema = next
    }
    return schema
  }

  /** Makes a schema of whatever a pointer leads to, which may be anywhere, even in an `enum`. */
  #stray({ written, resource, path }: Subschema, steps: string[]): Subschema | undefined {
    let value = written
    for (const step of steps) {
      if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step))
        return undefined
      value = Reflect.get(value, step)
    }
    const place = [...path, ...steps]
    // One schema for each place, or else a reference from within it would be followed for ever.
    const name = `/${JSON.stringify(place)}`
    const schema = resource.anchors.get(name) ?? this.#index(value, resource, place, true)
    resource.anchors.set(name, schema)
    return schema
  }

  #open(base: string, draft: Draft, fault: MakeFault): Resource {
    const resource = { base, draft, fault, anchors: new Map(), dynamicAnchors: new Map() }
    if (!this.#resources.has(base)) this.#resources.set(base, resource)
    return resource
  }

  #index(written: unknown, outer: Resource, path: Path, isStray: boolean): Subschema {
    const fields = isRecord(written) ? written : {}
    const [id, fragment] = splitFragment(readId(written, outer.draft, false))
    const base = id && path.length > 0 ? resolveAddress(outer.base, id) : outer.base
    const resource =
      base === outer.base
        ? outer
        : this.#open(base, draftNamed(fields.$schema) ?? outer.draft, outer.fault)
    const schema: Subschema = {
      written,
      keywords: pickKeywords(resource.draft, fields),
      resource,
      path,
      isStray,
      child: new Map(),
      children: new Map(),
      targets: new Map(),
      patterns: new Map(),
    }

    const { anchors, dynamicAnchors } = resource
    // The root comes first, and so takes the empty name.
    for (const name of ['', fragment, fields.$anchor, fields.$dynamicAnchor])
      if (typeof name === 'string' && !anchors.has(name)) anchors.set(name, schema)
    if (typeof fields.$dynamicAnchor === 'string') dynamicAnchors.set(fields.$dynamicAnchor, schema)
    if (fields.$recursiveAnchor === true && anchors.get('') === schema)
      dynamicAnchors.set('', schema)

    for (const [keyword, value] of Object.entries(fields)) {
      if (LITERALS.has(keyword)) continue
      const isNamed = NAMED_APPLICATORS.has(keyword) || DEFINITIONS.has(keyword)
      const isKnown = isNamed || APPLICATORS.has(keyword)
      const index = (each: unknown, ...steps: Path): Subschema =>
        this.#index(each, resource, [...path, keyword, ...steps], isStray || !isKnown)
      if (isNamed ? isRecord(value) : isKnown && Array.isArray(value)) {
        const entries = Object.entries(value ?? {}).filter(([, each]) => isSchema(each))
        const step = (name: string): string | number => (isNamed ? name : Number(name))
        schema.children.set(
          keyword,
          new Map(entries.map(([name, each]) => [name, index(each, step(name))])),
        )
      } else if (isKnown ? isSchema(value) : isRecord(value))
        schema.child.set(keyword, index(value))
    }
    return schema
  }
}

/** Parts an address from its fragment. `#/` is taken for the root, as most validators take it. */
export function splitFragment(reference: string): [address: string, fragment: string] {
  const [address = '', ...rest] = reference.replace(/#\/$/, '').split('#')
  return [address, rest.join('#')]
}

function readId(written: unknown, draft: Draft, isDocument: boolean): string {
  if (!isRecord(written) || (draft < 2019 && !isDocument && '$ref' in written)) return ''
  const id = draft === 4 ? written.id : written.$id
  return typeof id === 'string' ? id : ''
}

function isSchema(value: unknown): boolean {
  return typeof value === 'boolean' || isRecord(value)
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
