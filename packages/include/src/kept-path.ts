import { YrefError, type Context, type TaggedNode, type Task } from '@yref/core'

/**
 * Notes the file that a kept `!include` names, for moves and for editors, and warns if the path no
 * longer holds. ESPHome reads `!include {file, vars}` from the folder of the file that it finds the tag in.
 */
export function* noteKeptPath({ content }: TaggedNode, ctx: Context): Task<void> {
  const { source, load, paths } = ctx
  const file = content.kind === 'mapping' ? content.get('file') : content
  if (file?.kind !== 'scalar' || /^(?:[/\\]|[a-z]:)/i.test(file.text)) return
  try {
    yield* ctx.probe(file.text)
  } catch (error) {
    // The file is for another tool to read, under its own rules.
    if (!(error instanceof YrefError) || error.code === 'async-in-sync') throw error
  }
  if (source.folder === load.outputFolder) return

  const meant = paths.relative(load.outputFolder, paths.resolve(source.folder, file.text))
  ctx.warn(
    'path-moved',
    `the kept path "${file.text}" no longer holds, since the result belongs to another folder`,
    { at: file, help: `from there it would be "${meant.replaceAll(paths.sep, '/')}"` },
  )
}
