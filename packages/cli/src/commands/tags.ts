import { createLoader, type ActiveTag } from '@yref/core'
import type { Workspace } from '@yref/project'
import { selectOneTarget } from '../arguments/targets.js'
import { choosePaint, print, type Paint } from '../output/terminal.js'

/** The flags of `yref tags`. */
export interface TagsFlags {
  format: 'text' | 'vscode'
}

/** Lists the active tags, for a person or for an editor. */
export async function tags(
  workspace: Workspace,
  name: string | undefined,
  { format }: TagsFlags,
): Promise<number> {
  const { options } = await (name === undefined
    ? workspace.forFile('-')
    : selectOneTarget(workspace, name))
  const loader = createLoader(options)
  if (format === 'text') await print(drawTags(loader.tags, choosePaint(process.stdout)))
  else {
    const customTags = loader.tags.flatMap(({ name, kinds }) =>
      kinds.map((kind) => `${name} ${kind}`),
    )
    await print(`${JSON.stringify({ 'yaml.customTags': customTags }, null, 2)}\n`)
  }
  return 0
}

function drawTags(all: readonly ActiveTag[], paint: Paint): string {
  if (all.length === 0) return 'no tags are active\n'
  const blocks = [...new Set(all.map(({ plugin }) => plugin))].map((plugin) => {
    const rows = all
      .filter((tag) => tag.plugin === plugin)
      .map(({ name, usage, description }) => {
        const shown = usage.includes(name) ? usage : `${name} ${usage}`
        return `  ${shown.split(name).join(paint('name', name))}\n${description ? `      ${paint('faint', description)}\n` : ''}`
      })
    return `${paint('strong', plugin)}\n${rows.join('')}`
  })
  return blocks.join('\n')
}
