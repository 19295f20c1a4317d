import { describeComponents, LITERAL, type Format, type Shape } from './format.js'
import { SCHEMA_SHAPES } from './schema.js'

const COMMON_KINDS: Shape = {
  schemas: 'Schema',
  messages: 'Message',
  securitySchemes: 'SecurityScheme',
  parameters: 'Parameter',
  correlationIds: 'CorrelationId',
  operationTraits: 'OperationTrait',
  messageTraits: 'MessageTrait',
  serverBindings: 'ServerBindings',
  channelBindings: 'ChannelBindings',
  operationBindings: 'OperationBindings',
  messageBindings: 'MessageBindings',
}
const MESSAGE_TRAIT: Shape = {
  headers: 'Schema',
  correlationId: 'CorrelationId',
  bindings: 'MessageBindings',
  examples: LITERAL,
}
const MESSAGE: Shape = { ...MESSAGE_TRAIT, payload: 'Schema', traits: 'MessageTrait' }
const ROOT: Shape = { servers: '{Server}', channels: '{Channel}', components: 'Components' }
const SERVER: Shape = { variables: '{ServerVariable}', bindings: 'ServerBindings' }
const CHANNEL: Shape = { parameters: '{Parameter}', bindings: 'ChannelBindings' }

/** AsyncAPI 2.0 to 2.6. */
export function describeAsyncApi2(minor: number): Format {
  const { shape, sections } = describeComponents(['components'], {
    ...COMMON_KINDS,
    ...(minor >= 3 && { servers: 'Server', channels: 'Channel' }),
    ...(minor >= 4 && { serverVariables: 'ServerVariable' }),
  })
  const shapes = {
    ...SCHEMA_SHAPES,
    Root: ROOT,
    Components: shape,
    Server: SERVER,
    Channel: { ...CHANNEL, publish: 'Operation', subscribe: 'Operation' },
    Operation: { message: 'Message', traits: 'OperationTrait', bindings: 'OperationBindings' },
    OperationTrait: { bindings: 'OperationBindings' },
    Message: { ...MESSAGE, oneOf: 'Message' },
    MessageTrait: MESSAGE_TRAIT,
    Parameter: { schema: 'Schema' },
  }
  return { shapes, sections, rootHomes: ['servers', 'channels'], hasIds: true }
}

/** AsyncAPI 3. */
export function describeAsyncApi3(): Format {
  const { shape, sections } = describeComponents(['components'], {
    ...COMMON_KINDS,
    servers: 'Server',
    serverVariables: 'ServerVariable',
    channels: 'Channel',
    operations: 'Operation',
    replies: 'Reply',
    replyAddresses: 'ReplyAddress',
    externalDocs: 'ExternalDocs',
    tags: 'Tag',
  })
  const tagged = { tags: 'Tag', externalDocs: 'ExternalDocs' }
  const trait = { ...tagged, security: 'SecurityScheme', bindings: 'OperationBindings' }
  const addressed = { channel: 'Channel', messages: 'Message' }
  const shapes = {
    ...SCHEMA_SHAPES,
    // A schema may also be `{schemaFormat, schema}`.
    Schema: { ...SCHEMA_SHAPES.Schema, schema: 'Schema', externalDocs: 'ExternalDocs' },
    Root: { ...ROOT, info: 'Info', operations: '{Operation}' },
    Info: tagged,
    Tag: { externalDocs: 'ExternalDocs' },
    Components: shape,
    Server: { ...SERVER, ...tagged, security: 'SecurityScheme' },
    Channel: { ...CHANNEL, ...tagged, messages: '{Message}', servers: 'Server' },
    Operation: { ...trait, ...addressed, traits: 'OperationTrait', reply: 'Reply' },
    OperationTrait: trait,
    Reply: { ...addressed, address: 'ReplyAddress' },
    Message: { ...MESSAGE, ...tagged },
    MessageTrait: { ...MESSAGE_TRAIT, ...tagged },
  }
  // An operation must name its channel and its messages by the top-level `channels`.
  return { shapes, sections, rootHomes: ['servers', 'channels', 'operations'], hasIds: true }
}
