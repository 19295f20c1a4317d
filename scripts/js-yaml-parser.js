// An esbuild plugin that puts js-yaml's event parser, and no more of js-yaml, into core's bundles.
import fs from 'node:fs'
import path from 'node:path'

/** The other modules build schemas as they load, so a bundler cannot drop them. */
const MODULES = [
  'common/snippet',
  'common/exception',
  'parser/events',
  'parser/parser_scalar',
  'parser/parser',
]
const EXPORTS =
  'CHOMPING_MODE, COLLECTION_STYLE, EVENT_ID, SCALAR_STYLE, getScalarValue, parseEvents'

/** Each makes the parser faster, and none changes an event. */
const PATCHES = [
  // A state that starts with a spread gets a new shape for each file, and every access gets slow.
  [/(\.\.\.DEFAULT_PARSER_OPTIONS,\s+\.\.\.options,)([^]+?events: \[\])/, '$2, $1'],
  // `+` makes a rope, and each character would be read through it. `join` makes a flat string.
  [/input: `\$\{input\}\\0`,/, "input: [input, '\\0'].join(''),"],
  // One search of the whole text spares a slice and a search for each scalar.
  [/events: \[\]/, '$&, isPrintable: !/[^\\t\\n -~\\xa0-\\ud7ff]/.test(input)'],
  [/function checkPrintable\(state, start, end\) \{/, '$& if (state.isPrintable) return;'],
]

function find(pattern, text) {
  const match = pattern.exec(text)
  if (!match) throw new Error(`js-yaml has changed: it no longer has ${pattern}`)
  return match
}

function patch(code, [pattern, replacement]) {
  find(pattern, code)
  return code.replace(pattern, replacement)
}

/** The licence stays in the code, as a comment that bundlers keep. */
function noticeOf(folder) {
  const { name, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8'))
  return `${name} (${license})\n\n${fs.readFileSync(`${folder}/LICENSE`, 'utf8')}`
}

export const jsYamlParser = {
  name: 'js-yaml-parser',
  setup({ onLoad }) {
    onLoad({ filter: /js-yaml\.mjs$/ }, ({ path: file }) => {
      const text = fs.readFileSync(file, 'utf8')
      const code = MODULES.map(
        (name) => find(new RegExp(`//#region src/${name}\\.ts\\n[^]+?//#endregion`), text)[0],
      ).join('\n')
      const patched = PATCHES.reduce(patch, code)
      const notice = noticeOf(path.join(file, '../..'))
      return { contents: `/*! ${notice}*/\n${patched}\nexport { ${EXPORTS} }` }
    })
  },
}
