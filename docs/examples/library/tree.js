import { createLoader, explain, memoryFs, toJson, toYaml } from '@yref/core'

const fs = memoryFs({
  'app.yaml': 'base: &base {id: 9007199254740993}\nprod: {<<: *base, v: 1.10}',
})
const { documents } = createLoader({ fs }).resolveSync('app.yaml')

for (const document of documents) {
  console.log(toYaml(document) + toJson(document, { indent: 0 }))
  console.log(explain(document, 'prod.id').location)
}
