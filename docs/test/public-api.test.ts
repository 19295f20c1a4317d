// What is recorded here is supported for good. `npx vitest run docs -u` records an addition.
import path from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { run } from '@yref/testing/run'
import { codes, PACKAGES, ROOT } from './pages.js'

const record = (name) => path.join(ROOT, 'docs/public-api', `${name}.txt`)
/** `./internal` is for our own packages, and promises nothing. */
const entriesOf = ({ folder, manifest }) =>
  Object.entries(manifest.exports).flatMap(([entry, { types }]) =>
    types && entry !== './internal' ? [[entry, path.join(ROOT, folder, types)]] : [],
  )

const program = ts.createProgram(
  PACKAGES.flatMap(entriesOf).map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
)
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })

function declarationsOf(file) {
  const source = program.getSourceFile(file)
  const module = checker.getSymbolAtLocation(source)
  if (!module) return printer.printFile(source)
  const exported = checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1))
  const texts = exported.flatMap((symbol) => {
    const { declarations } =
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    return declarations.map(
      (node) =>
        `// ${symbol.name}\n${printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())}\n`,
    )
  })
  return texts.join('')
}

test.each(PACKAGES)('the exports of $manifest.name', async (each) => {
  const text = entriesOf(each)
    .map(([entry, file]) => `# ${entry}\n${declarationsOf(file)}`)
    .join('\n')
  await expect(text).toMatchFileSnapshot(record(path.basename(each.folder)))
})

test('the error codes', async () => {
  await expect(`${codes().join('\n')}\n`).toMatchFileSnapshot(record('codes'))
})

test('the help of the commands', async () => {
  const commands = [
    ['yref'],
    ...[
      'build',
      'check',
      'explain',
      'deps',
      'tags',
      'init',
      'get',
      'lsp',
      'diff',
      'set',
      'unset',
      'mv',
      'extract',
      'factor',
    ].map((name) => ['yref', name]),
    ['yaml-reference-cli'],
    ['yamlplus-flatten'],
  ]
  const helps = await Promise.all(commands.map((command) => run(ROOT, [...command, '--help'])))
  await expect(helps.map(({ stdout }) => stdout).join('\n')).toMatchFileSnapshot(record('commands'))
})
