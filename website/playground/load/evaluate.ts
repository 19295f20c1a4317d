import {
  createLoader,
  memoryFs,
  toJson,
  toYaml,
  YrefError,
  type Diagnostic,
  type LoaderOptions,
  type Location,
  type Node,
} from '@yref/core'
import { include, preset } from '@yref/include'
import { io } from '@yref/io'
import { openapi } from '@yref/openapi'
import { overlay } from '@yref/overlay'
import { reference } from '@yref/reference'
import { xref } from '@yref/xref'
import type { Project } from '../project/project.js'
import type { Fault, Spot } from './messages.js'

/** A project's result. With errors, it has no documents and no text. */
export interface Evaluation {
  readonly documents: readonly Node[]
  readonly text: string | undefined
  readonly faults: readonly Fault[]
}

const LIMITS = {
  fileBytes: 2 ** 18,
  fileNodes: 50_000,
  nodes: 50_000,
  textLength: 2 ** 20,
  depth: 100,
}
const MOST_FAULTS = 100

/** Loads a project, and writes its result. */
export function evaluate({ files, entry, mode, format }: Project): Evaluation {
  const fs = memoryFs(Object.fromEntries(files.map(({ name, text }) => [name, text])))
  const loader = createLoader({ ...chooseOptions(mode), fs, allow: ['.'], limits: LIMITS })
  const { documents, errors, warnings } = loader.checkSync(entry)
  const faults = [...errors, ...warnings].slice(0, MOST_FAULTS).map(toFault)
  try {
    return { documents: documents ?? [], text: documents && write(documents, format), faults }
  } catch (error) {
    if (!(error instanceof YrefError)) throw error
    return { documents: [], text: undefined, faults: [toFault(error), ...faults] }
  }
}

/** A location, by its file's name in the project. */
export function toSpot({ path, line, column }: Location): Spot {
  return { file: path.replace(/^\//, ''), line, column }
}

function chooseOptions(mode: Project['mode']): LoaderOptions {
  if (mode === 'home-assistant') return preset()
  const refs = mode === 'bundle' ? [openapi({ refs: 'bundle' })] : []
  return { plugins: [include(), overlay(), reference(), xref(), io(), ...refs] }
}

function write(documents: readonly Node[], format: Project['format']): string {
  if (format !== 'json') return toYaml(documents, { keepLayout: format === 'layout' })
  const [first, second] = documents
  return `${first ? toJson(second ? documents : first) : 'null'}\n`
}

function toFault({ severity, message, help, location, end }: Diagnostic): Fault {
  return { severity, message, help, start: location && toSpot(location), end }
}
