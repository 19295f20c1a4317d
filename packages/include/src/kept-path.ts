import type { Context, TaggedNode } from '@yref/core'

/** ESPHome reads `!include {file, vars}` from the folder of the file that it finds the tag in. */
export function warnIfMoved({ content }: TaggedNode, ctx: Context): void {
  const { source, load, paths } = ctx
  const file = content.kind === 'mapping' ? content.get('file') : content
  if (file?.kind !== 'scalar' || /^(?:[/\\]|[a-z]:)/i.test(file.text)) return
  if (source.folder === load.outputFolder) return

  const meant = paths.relative(load.outputFolder, paths.resolve(source.folder, file.text))
  ctx.warn(
    'path-moved',
    `the kept path "${file.text}" no longer holds, since the result belongs to another folder`,
    { at: file, help: `from there it would be "${meant.replaceAll(paths.sep, '/')}"` },
  )
}
