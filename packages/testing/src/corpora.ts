import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { onDisk } from './files.js'

/** Unpacks one of the public repositories beside `YREF_SUITES`, for as long as the test lasts. */
export function unpack(name) {
  const folder = onDisk({})
  execFileSync('tar', [
    'xf',
    path.join(process.env.YREF_SUITES, `../corpora/${name}.tar.gz`),
    '-C',
    folder,
  ])
  return path.join(folder, name)
}
