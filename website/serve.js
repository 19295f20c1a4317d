// Serves the built site on this machine alone. PORT chooses the port, and 0 takes a free one.
import http from 'node:http'
import path from 'node:path'
import sirv from 'sirv'

const files = sirv(path.join(import.meta.dirname, '../site'), { dev: true })
const server = http
  .createServer(files)
  .listen(Number(process.env.PORT ?? 4173), '127.0.0.1', () => {
    console.log(`http://127.0.0.1:${server.address().port}/`)
  })
