import type { Matcher } from './file-system.js'

/** Matches `**` as fast-glob does, with nothing from Node. */
export const matchPortably: Matcher = (subfolders) => {
  const folders = [...subfolders('')]
  for (const folder of folders) {
    for (const name of subfolders(folder)) folders.push(`${folder}/${name}`)
  }
  return folders
}
