import type { YrefError } from '@yref/core'
import type { Draft } from './drafts.js'
import type { Path } from './json.js'

/** One schema in a document, which `link` builds and `judge` applies. */
export interface Subschema {
  /** The schema as it is written. */
  readonly written: unknown
  /** Those of its keywords that count in its draft. */
  readonly keywords: Readonly<Record<string, unknown>>
  readonly resource: Resource
  /** Where it stands in its document. */
  readonly path: Path
  /** Whether it stands under a keyword that no draft knows, where no meta-schema has seen it. */
  readonly isStray: boolean
  /** The schema of each keyword that holds one, such as `not`. */
  readonly child: Map<string, Subschema>
  /** The schemas of each keyword that holds several, such as `allOf` or `properties`. */
  readonly children: Map<string, Map<string, Subschema>>
  /** Where each kind of reference leads. */
  readonly targets: Map<string, Subschema>
  /** Its `pattern` and the names of its `patternProperties`, compiled. */
  readonly patterns: Map<string, RegExp>
}

/** A document, or a part of one that has an address of its own. */
export interface Resource {
  /** What its references are relative to. */
  readonly base: string
  readonly draft: Draft
  /** Makes the error for a place in its document. */
  readonly fault: MakeFault
  /** Its named schemas. The root's name is empty. */
  readonly anchors: Map<string, Subschema>
  /** Those that a dynamic reference may find. `$recursiveAnchor` gives the empty name. */
  readonly dynamicAnchors: Map<string, Subschema>
}

/** Makes the error for a place in one document, from words or from an error that has no place. */
export type MakeFault = (path: Path, problem: string | YrefError) => YrefError

/** The keywords that refer to another schema. */
export const REFERENCES = ['$ref', '$dynamicRef', '$recursiveRef'] as const
