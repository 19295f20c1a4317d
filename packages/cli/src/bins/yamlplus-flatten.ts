import { YrefError, type Diagnostic } from '@yref/core'
import { Loader, toGoYaml } from '@yref/xref'
import { parseDropIn } from '../arguments/drop-in.js'
import { readInput } from '../arguments/input.js'
import { main } from '../main.js'
import { print, report } from '../output/terminal.js'

const HELP = `Usage: yamlplus-flatten [flags] INPUT

Resolves !xref among the registered files, and prints YAML as go-yaml does.
Paths are relative to the working directory. A flag takes one dash or two.

Flags:
  -f, --register-file PATH         register one file (repeatable)
  -d, --register-directory PATH    register the YAML files in a folder (repeatable)
  -r, --register-recursively PATH  register the YAML files in a tree (repeatable)
`

const METHODS = new Map<string, 'registerFile' | 'registerDirectory' | 'registerRecursively'>([
  ['f', 'registerFile'],
  ['register-file', 'registerFile'],
  ['d', 'registerDirectory'],
  ['register-directory', 'registerDirectory'],
  ['r', 'registerRecursively'],
  ['register-recursively', 'registerRecursively'],
])

/** Go's flags take one dash or two, and Node's parser wants two. */
function withTwoDashes(args: readonly string[]): string[] {
  let isValue = false
  let hasEnded = false
  return args.map((arg) => {
    const isFlag = !isValue && !hasEnded && /^--?[a-z]/i.test(arg)
    hasEnded ||= !isValue && arg === '--'
    isValue = isFlag && !arg.includes('=') && !/^--?lenient$/.test(arg)
    return isFlag ? arg.replace(/^--?/, '--') : arg
  })
}

main(async () => {
  const typed = process.argv.slice(2)
  const args = await parseDropIn(withTwoDashes(typed), HELP, [...METHODS.keys()], typed)
  if (!args) return 0
  const warnings: Diagnostic[] = []
  const loader = new Loader('.', {
    ...args.options,
    onWarning: (warning) => warnings.push(warning),
  })
  let text: string
  try {
    for (const { name, value } of args.flags) loader[METHODS.get(name) ?? 'registerFile'](value)
    const { documents } = loader.resolve(await readInput(args.input, loader.limits.fileBytes))
    if (documents.length === 0)
      throw new YrefError('no-document', `"${args.input}" has no document`)
    text = toGoYaml(documents)
  } finally {
    await report(warnings)
  }
  await print(text)
  return 0
})
