import {
  DISCRIMINATOR,
  LITERAL,
  sameType,
  SCHEMA_NAME,
  SCHEMA_NAMES,
  type Format,
} from './format.js'

/** A schema of any draft. A keyword that a format's own draft lacks does no harm. */
export const SCHEMA_SHAPES: Format['shapes'] = {
  Schema: {
    ...sameType('allOf anyOf oneOf not if then else contentSchema', 'Schema'),
    ...sameType('items prefixItems additionalItems unevaluatedItems contains', 'Schema'),
    ...sameType('additionalProperties unevaluatedProperties propertyNames', 'Schema'),
    ...sameType('properties patternProperties dependentSchemas dependencies', '{Schema}'),
    ...sameType('$defs definitions', '{Schema}'),
    ...sameType('example examples default const enum', LITERAL),
    discriminator: DISCRIMINATOR,
  },
  [DISCRIMINATOR]: { mapping: SCHEMA_NAMES, defaultMapping: SCHEMA_NAME },
}

/** A document that names no format. It has no components. */
export const PLAIN: Format = { shapes: {}, sections: new Map(), rootHomes: [], hasIds: true }
