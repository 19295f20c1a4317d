import {
  bindSelectors,
  explain as explainValue,
  parseSelectorPath,
  YrefError,
  type Explanation,
} from '@yref/core'
import type { Workspace } from '@yref/project'
import { resolveAndWarn, selectOneTarget } from '../arguments/targets.js'
import { drawExplanation, explanationJson } from '../output/explanation.js'
import { choosePaint, print } from '../output/terminal.js'

/** The flags of `yref explain`. */
export interface ExplainFlags {
  format: 'text' | 'json'
}

/** Tells where a value came from, in each document that has the path. */
export async function explain(
  workspace: Workspace,
  file: string,
  path: string,
  { format }: ExplainFlags,
): Promise<number> {
  const { documents } = await resolveAndWarn(await selectOneTarget(workspace, file))
  const found: [document: number, Explanation][] = []
  let miss: YrefError | undefined
  for (const { document, path: keys } of bindSelectors(documents, parseSelectorPath(path))) {
    const root = documents[document]
    try {
      if (root) found.push([document + 1, explainValue(root, keys)])
    } catch (error) {
      if (!(error instanceof YrefError) || error.code !== 'path-not-found') throw error
      miss ??= error
    }
  }
  if (found.length === 0) throw miss ?? new YrefError('no-document', `"${file}" has no document`)

  const isStream = documents.length > 1
  if (format === 'json') {
    const objects = found.map(([document, each]) => explanationJson(each, document)).join()
    await print(isStream ? `[${objects}]\n` : `${objects}\n`)
  } else {
    const paint = choosePaint(process.stdout)
    const heading = (document: number): string =>
      isStream ? paint('faint', `--- document ${document}`) + '\n' : ''
    await print(
      found.map(([document, each]) => heading(document) + drawExplanation(each, paint)).join('\n'),
    )
  }
  return 0
}
