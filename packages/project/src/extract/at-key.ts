import path from 'node:path'
import { YrefError, type Place, type Source } from '@yref/core'
import type { Target } from '../config/target.js'
import type { Workspace } from '../config/workspace.js'
import { listSources, loadAll } from '../edit/affected.js'
import { rawText, type TextEdit } from '../edit/splice.js'
import { findWrittenPair } from '../edit/written-entries.js'
import { throwFaults } from '../report/faults.js'
import { measureCut } from './cut.js'
import { makeFileNamer } from './extract.js'
import { planExtraction } from './plan-extraction.js'

/** The edits that move a key's value into a new file beside its own, for an editor to make. */
export async function planExtractAtKey(
  workspace: Workspace,
  targets: readonly Target[],
  key: Place,
): Promise<{ edits: readonly TextEdit[]; file: string; text: string }> {
  const entries = await loadAll(targets)
  const isHolder = (source: Source): boolean => source.path === key.source.path
  const own = entries.find((entry) => listSources([entry]).some(isHolder))
  const source = own && listSources([own]).find(isHolder)
  const written = source && findWrittenPair({ source, offset: key.offset })?.value
  if (!own || !written) throw new YrefError('not-editable', 'there is no key here', { at: key })
  throwFaults(own.report.errors)

  const folder = path.dirname(source.path)
  const taken = (await workspace.fs.list(folder)).map(({ name }) => name)
  const name = written.key?.kind === 'scalar' ? written.key.text : ''
  const file = path.join(folder, makeFileNamer(own.target, source.path, taken).name(name))
  const others = entries.filter((entry) => entry !== own)
  const cuts = [measureCut(written, file)]
  const { edits, changes } = await planExtraction(workspace, { own, others, source, cuts })
  return { edits, file, text: rawText(changes.at(-1)?.after ?? new Uint8Array()) }
}
