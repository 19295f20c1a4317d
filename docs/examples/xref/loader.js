import { createReadStream } from 'node:fs'
import { Loader } from '@yref/xref'

const loader = new Loader('.')
loader.registerDirectory('lib')

console.log(loader.unmarshal('!xref "lib/http.yaml#timeouts"'))
for await (const document of loader.decoder(createReadStream('envs/prod.yaml'))) {
  console.log(document)
}
