import { execFileSync, spawnSync } from 'node:child_process'
import path from 'node:path'
import { onDisk, writeFiles } from './files.js'
import { run } from './run.js'

export const hasGit = spawnSync('git', ['--version']).status === 0

/** Keeps the settings of whoever runs the tests out of them. */
export const GIT_ENV = {
  ...Object.fromEntries(
    Object.keys(process.env).flatMap((key) => (key.startsWith('GIT_') ? [[key, undefined]] : [])),
  ),
  // Git knows this name on Windows too.
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
}

/** A repository with these files committed, in a fresh folder or at a place in one. */
export function repository(files, place = '.') {
  const folder = path.join(onDisk(files), place)
  const git = (...args) =>
    execFileSync('git', args, { cwd: folder, env: { ...process.env, ...GIT_ENV }, stdio: 'pipe' })
  const commit = (at = '.') => {
    git('-C', at, 'add', '-A')
    git('-C', at, 'commit', '-qm', 'Change')
  }
  git('init', '-q')
  // On Windows, git would otherwise treat a link as a file.
  git('config', 'core.symlinks', 'true')
  commit()
  return {
    folder,
    git,
    commit,
    write: (more) => writeFiles(folder, more),
    yref: (line, from = '.', env = {}) =>
      run(path.join(folder, from), ['yref', ...line.split(' ')], { env: { ...GIT_ENV, ...env } }),
  }
}
