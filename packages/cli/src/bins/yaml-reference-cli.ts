import { createLoader, toJson } from '@yref/core'
import { preset } from '@yref/reference'
import { print } from '../output/terminal.js'
import { parseDropIn } from '../arguments/drop-in.js'
import { readInput } from '../arguments/input.js'
import { main } from '../main.js'

const HELP = `Usage: yaml-reference-cli INPUT [--allow PATH]...

Resolves !reference, !reference-all, !merge, !flatten and !ignore, and prints
JSON with sorted keys. A file of several documents gives an array.

Flags:
`

main(async () => {
  const args = await parseDropIn(process.argv.slice(2), HELP)
  if (!args) return 0
  const loader = createLoader(preset(args.options))
  const { entry, documents } = loader.resolveSync(
    await readInput(args.input, loader.limits.fileBytes),
  )
  const result = entry.documents.length > 1 ? documents : documents[0]
  await print(`${result ? toJson(result, { sortKeys: true }) : 'null'}\n`)
  return 0
})
