import path from 'node:path'
import { provideLibraries } from '@yref/project/internal'
import { run, USAGE } from '../commands/program.js'
import { main } from '../main.js'

const FAULTS_IN_USAGE: readonly string[] = [
  'bad-option',
  'bad-plugin',
  'bad-module',
  'bad-config',
  'unknown-target',
  'untrusted',
]

// bundle.js puts the libraries beside the command.
provideLibraries(path.join(__dirname, 'libraries'))

main(
  () => run(process.argv.slice(2)),
  ({ code }) => (FAULTS_IN_USAGE.includes(code) ? USAGE : 1),
)
