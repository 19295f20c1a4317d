import { defineTag, OMIT, YrefError, type Context } from '@yref/core'
import { contentOf } from './content.js'

/** A value from the nearest `secrets.yaml` that has it. No message shows a line of such a file. */
export const secret = defineTag({
  name: '!secret',
  usage: '!secret NAME',
  description: 'A value from the nearest secrets.yaml that has it',
  *scalar({ text: name }, ctx) {
    for (const from of foldersUpToEntry(ctx)) {
      if ((yield* ctx.probe('secrets.yaml', { from })) !== 'file') continue
      const secrets = yield* contentOf('secrets.yaml', ctx, { from, secret: true })
      if (secrets === null || secrets === OMIT) continue
      if (secrets.kind !== 'mapping') {
        throw new YrefError('wrong-shape', 'a secrets.yaml must hold a mapping of names to values')
      }
      const value = secrets.get(name)
      if (value) return value
    }
    throw new YrefError('secret-not-found', `no secrets.yaml defines "${name}"`, {
      help: "add it to a secrets.yaml in this file's folder, or in one above it up to the entry's",
    })
  },
})

/** A file that lies outside the entry's folder has no way up to it, and looks only there. */
function foldersUpToEntry({ source, load, paths }: Context): string[] {
  const folders: string[] = []
  for (let folder = source.folder; folder !== load.folder; folder = paths.dirname(folder)) {
    if (folder === paths.dirname(folder)) return [load.folder]
    folders.push(folder)
  }
  return [...folders, load.folder]
}
