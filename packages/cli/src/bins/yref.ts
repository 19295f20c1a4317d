import { run, USAGE } from '../commands/program.js'
import { main } from '../main.js'

const FAULTS_IN_USAGE: readonly string[] = ['bad-option', 'bad-plugin', 'bad-module']

main(
  () => run(process.argv.slice(2)),
  ({ code }) => (FAULTS_IN_USAGE.includes(code) ? USAGE : 1),
)
