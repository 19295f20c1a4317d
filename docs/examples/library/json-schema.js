import { jsonSchema } from '@yref/json-schema'

const schema = await jsonSchema({ properties: { port: { type: 'integer' } } })
console.log(schema['~standard'].validate({ port: 'eighty' }).issues)
