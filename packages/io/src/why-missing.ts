import { formatLocation, guessName, locate, YrefError, type Source } from '@yref/core'
import { isDirective } from './directives.js'
import { split, type OpenedImport, type Module } from './module.js'

/** Says why a name stands for nothing in a file, if imports have anything to do with it. */
export function whyMissing(name: string, module: Module): YrefError | undefined {
  const [namespace, anchor] = split(name)
  const links = module.namespaces.get(namespace)
  if (links) return notOffered(anchor, links)
  if (module.source.anchors.has(name)) return undefined
  if (namespace !== '') return noNamespace(namespace, module)

  const owner = namespaceWith(name, module)
  if (owner === undefined) return undefined
  return new YrefError('anchor-not-found', `this file has no anchor "${name}"`, {
    help: `an imported anchor needs its namespace: ${owner}.${name}`,
  })
}

function noNamespace(namespace: string, { source, namespaces }: Module): YrefError {
  const choices = (): string[] =>
    [...namespaces].flatMap(([name, links]) =>
      links.flatMap(({ module }) => module.names().map((each) => `${name}.${each}`)),
    )
  const miss = nearMiss(source, 'import', namespace)
  return new YrefError('anchor-not-found', `no import is named "${namespace}"`, {
    choices,
    help: miss ?? `add a line: #!import PATH as ${namespace}`,
    ...(miss ? { subject: namespace } : guessName(namespace, namespaces.keys())),
  })
}

function notOffered(anchor: string, links: readonly OpenedImport[]): YrefError {
  for (const { directive, module } of links) {
    const owner = namespaceWith(anchor, module)
    // `*outer.inner.name` tries to reach through the file to its own import.
    const qualified = owner === undefined ? anchor : `${owner}.${anchor}`
    if (module.imported(qualified).length === 0) continue

    const [, bare] = split(qualified)
    const use = `use ${directive.namespace}.${bare}`
    const add =
      nearMiss(module.source, 'export', qualified) ??
      `add this line to "${directive.path}": #!export ${qualified}`
    const help =
      module.exported(bare).length > 0 ? use : owner === undefined ? `${use}, and ${add}` : add
    return new YrefError(
      'not-exported',
      `"${directive.path}" imports "${anchor}", but does not export it`,
      { help },
    )
  }

  const files = links.map(({ directive }) => `"${directive.path}"`).join(' or ')
  const names = links.flatMap(({ module }) => (module.source.secret ? [] : module.names()))
  const hint =
    names.length > 0
      ? `the anchors are: ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : ''}`
      : undefined
  const miss = links.map(({ module }) => nearMiss(module.source, '(?:im|ex)port', '')).find(Boolean)
  const colon = 'put a space between an alias and the colon after it, or use the option lenient'
  const details = anchor.endsWith(':')
    ? { help: colon, options: [{ name: 'lenient' }] }
    : { help: miss ?? hint, ...guessName(anchor, names) }
  return new YrefError('anchor-not-found', `there is no anchor "${anchor}" in ${files}`, details)
}

function namespaceWith(anchor: string, module: Module): string | undefined {
  return [...module.namespaces.keys()].find(
    (namespace) => module.imported(`${namespace}.${anchor}`).length > 0,
  )
}

/** Finds a line that mentions the name and was probably meant to be a directive, but is not one. */
function nearMiss(source: Source, keyword: string, name: string): string | undefined {
  const directives = new Set(source.comments.filter(isDirective).map(({ offset }) => offset))
  const attempt = new RegExp(`#[ \\t!]{0,8}(${keyword})[ \\t:]([^\\n]*)`, 'gi')
  for (const { index: offset, 0: text, 1: word = '', 2: rest = '' } of source.text.matchAll(
    attempt,
  )) {
    const isMeant = name === '' ? text.includes('!') : rest.split(/[\s,]+/).includes(name)
    if (directives.has(offset) || !isMeant) continue
    const location = locate({ source, offset })
    const fix =
      location.column > 1
        ? 'start in column 0, on a line of its own'
        : `start with exactly "#!${word.toLowerCase()} "`
    return `${formatLocation(location)} is only a comment: a directive must ${fix}`
  }
  return undefined
}
