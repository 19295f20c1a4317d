// Decodes as many megabytes of small documents as the argument says, and prints how many there were.
import { Readable } from 'node:stream'
import { memoryFs } from '@yref/core'
import { fastReader } from '@yref/fast-reader'
import { Loader } from '@yref/xref'
import { range } from '../workloads.js'

const loader = new Loader(memoryFs({ 'db.yaml': '&db { host: db.internal }' }), {
  reader: fastReader,
})
loader.registerFile('db.yaml')

let written = 0
function* chunks(): Generator<Buffer> {
  for (let bytes = 0; bytes < Number(process.argv[2]) * 1e6;) {
    const documents = range(100).map(
      () => `---\nid: ${written++}\ndb: !xref "db.yaml#db"\nnote: ${'word '.repeat(30)}\n`,
    )
    const chunk = Buffer.from(documents.join(''))
    bytes += chunk.length
    yield chunk
  }
}

let read = 0
for await (const document of loader.decoder(Readable.from(chunks()))) if (document) read++
if (read !== written) throw new Error(`read ${read} of ${written} documents`)
console.log(read)
