import fs from 'node:fs'
import path from 'node:path'
import { Workspace } from '@yref/project'
import { onDisk } from './files.js'

/** Files on the disk, with a workspace in them and a way to see what became of them. */
export function project(files, options = {}, folder = '.') {
  const top = onDisk(files)
  const at = (name) => path.join(top, name)
  const all = () =>
    Object.fromEntries(
      fs
        .readdirSync(top, { recursive: true })
        .filter((name) => !fs.lstatSync(at(name)).isDirectory())
        .map((name) => [
          name.replaceAll(path.sep, '/'),
          fs.lstatSync(at(name)).isSymbolicLink()
            ? { link: fs.readlinkSync(at(name)).replaceAll(path.sep, '/') }
            : fs.readFileSync(at(name), 'utf8'),
        ]),
    )
  return { at, all, workspace: new Workspace({ cwd: at(folder), ...options }) }
}

/** A refusal as `code file:line: message`, with names from the workspace's folder. */
export async function refusal(work, { cwd }) {
  const { code, location, message } = await work.then(
    () => Promise.reject(new Error('it was not refused')),
    (error) => error,
  )
  const where = location ? ` ${path.basename(location.path)}:${location.line}` : ''
  const prefix = `${path.relative(process.cwd(), cwd).replaceAll(path.sep, '/')}/`
  return `${code}${where}: ${message.replaceAll(prefix, '')}`
}
