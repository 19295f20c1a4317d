import { printable } from '../errors/wording.js'
import { formatDataPath, parseDataPath, readStep, unquote, type DataPath } from './data-path.js'

/** Names an item by what it holds, as `[kind=Service,metadata.name=api]` does. */
export interface Selector {
  /** Where each field lies in the item, and its value as text. */
  readonly fields: readonly {
    /** The way from the item to the field. */
    readonly path: DataPath
    /** What it must hold. */
    readonly text: string
  }[]
}

/** A data path in which an item or a document may be named by a selector. */
export type SelectorPath = readonly (string | number | Selector)[]

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`
const FIELD = new RegExp(
  String.raw` *((?:${QUOTED}|\[\d+\]|[^=,[\]"'])+)=(?:(${QUOTED})|([^,\]"']*))([,\]])`,
  'y',
)

/** Reads a path such as `spec.containers[name=api].image`. */
export function parseSelectorPath(text: string): SelectorPath {
  const path: SelectorPath[number][] = []
  for (let offset = 0; text !== '.' && offset < text.length;) {
    const [step, end] = readSelector(text, offset) ?? readStep(text, offset)
    path.push(step)
    offset = end
  }
  return path
}

function readSelector(text: string, offset: number): [Selector, end: number] | undefined {
  const start = text[offset] === '.' ? offset + 1 : offset
  if (text[start] !== '[') return undefined
  const fields: Selector['fields'][number][] = []
  for (let end = start + 1; ;) {
    FIELD.lastIndex = end
    const [, field, quoted, bare, closer] = FIELD.exec(text) ?? []
    const value = bare ?? unquote(quoted)
    if (field === undefined || value === undefined) return undefined
    end = FIELD.lastIndex
    fields.push({ path: parseDataPath(field), text: value })
    if (closer === ']') return /^[.[]?$/.test(text.charAt(end)) ? [{ fields }, end] : undefined
  }
}

/** Writes a path as `parseSelectorPath` reads it. */
export function formatSelectorPath(path: SelectorPath): string {
  const spell = (text: string): string =>
    /^[^\s,[\]"'\p{C}]+$/u.test(text) ? text : printable(JSON.stringify(text))
  const steps = path.map((step) => {
    if (typeof step !== 'object')
      return (typeof step === 'string' ? '.' : '') + formatDataPath([step])
    return `[${step.fields.map(({ path, text }) => `${formatDataPath(path)}=${spell(text)}`).join()}]`
  })
  return steps.join('').replace(/^\./, '') || '.'
}
