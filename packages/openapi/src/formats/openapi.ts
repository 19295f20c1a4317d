import { describeComponents, LITERAL, sameType, type Format, type Shape } from './format.js'
import { SCHEMA_SHAPES } from './schema.js'

const METHODS = 'get put post delete options head patch'

/** OpenAPI 2, which is also called Swagger. */
export function describeOpenApi2(): Format {
  const { shape, sections } = describeComponents([], {
    definitions: 'Schema',
    parameters: 'Parameter',
    responses: 'Response',
  })
  const shapes = {
    ...SCHEMA_SHAPES,
    Root: { ...shape, paths: 'Paths' },
    Paths: { '*': 'PathItem' },
    PathItem: { ...sameType(METHODS, 'Operation'), parameters: 'Parameter' },
    Operation: { parameters: 'Parameter', responses: 'Responses' },
    Responses: { '*': 'Response' },
    Response: { schema: 'Schema', examples: LITERAL },
    Parameter: { schema: 'Schema', ...sameType('default enum', LITERAL) },
  }
  return { shapes, sections, rootHomes: [], hasIds: false }
}

/** OpenAPI 3.0, 3.1 or 3.2. */
export function describeOpenApi3(minor: number): Format {
  const { shape, sections } = describeComponents(['components'], {
    schemas: 'Schema',
    responses: 'Response',
    parameters: 'Parameter',
    examples: 'Example',
    requestBodies: 'RequestBody',
    headers: 'Header',
    securitySchemes: 'SecurityScheme',
    links: 'Link',
    callbacks: 'Callback',
    ...(minor >= 1 && { pathItems: 'PathItem' }),
    ...(minor >= 2 && { mediaTypes: 'MediaType' }),
  })
  const described: Shape = { schema: 'Schema', example: LITERAL, examples: '{Example}' }
  const encoded = { encoding: '{Encoding}', ...sameType('prefixEncoding itemEncoding', 'Encoding') }
  const shapes = {
    ...SCHEMA_SHAPES,
    Root: { paths: 'Paths', webhooks: '{PathItem}', components: 'Components' },
    Components: shape,
    Paths: { '*': 'PathItem' },
    PathItem: {
      ...sameType(`${METHODS} trace query`, 'Operation'),
      additionalOperations: '{Operation}',
      parameters: 'Parameter',
    },
    Operation: {
      parameters: 'Parameter',
      requestBody: 'RequestBody',
      responses: 'Responses',
      callbacks: '{Callback}',
    },
    Callback: { '*': 'PathItem' },
    Responses: { '*': 'Response' },
    Response: { headers: '{Header}', content: '{MediaType}', links: '{Link}' },
    RequestBody: { content: '{MediaType}' },
    Parameter: { ...described, content: '{MediaType}' },
    Header: { ...described, content: '{MediaType}' },
    MediaType: { ...described, ...encoded, itemSchema: 'Schema' },
    Encoding: { ...encoded, headers: '{Header}' },
    Example: sameType('value dataValue', LITERAL),
    Link: sameType('parameters requestBody', LITERAL),
  }
  return { shapes, sections, rootHomes: [], hasIds: minor >= 1 }
}
