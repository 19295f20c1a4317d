import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { createLoader } from '@yref/core'
import { onDisk } from '@yref/testing/files'
import { GIT_ENV, hasGit, repository } from '@yref/testing/repository'
import { binOf } from '@yref/testing/run'
import { ROOT } from './pages.js'

const EXAMPLES = path.join(ROOT, 'docs/examples/ci')

/** A project with yref installed, its output built and committed, and then an edit. */
async function edited() {
  const project = repository({
    '.gitignore': 'node_modules',
    'package.json': '{}',
    'node_modules/.bin/yref': { link: binOf('yref') },
    'yref.config.yaml': 'targets: {app: {entry: app.yaml, output: out/app.json}}',
    'app.yaml': 'port: 1',
  })
  await project.yref('build')
  project.commit()
  project.write({ 'app.yaml': 'port: 2' })
  return project
}

describe.skipIf(!hasGit || process.platform === 'win32')('the ci page (needs git and sh)', () => {
  test('the workflow stops at a stale output, and else posts the diff', async () => {
    const { folder, yref, git, commit } = await edited()
    const temp = onDisk({ gh: '#!/bin/sh\ncp "$5" "$RUNNER_TEMP/comment-$3"' })
    fs.chmodSync(path.join(temp, 'gh'), 0o755)
    const { steps } = createLoader().loadSync(path.join(EXAMPLES, 'config.yml')).jobs.config
    const script = steps.flatMap(({ run }) => (run && run !== 'npm ci' ? run : [])).join('\n')
    const env = {
      ...process.env,
      ...GIT_ENV,
      PATH: `${temp}:${process.env.PATH}`,
      RUNNER_TEMP: temp,
      GITHUB_STEP_SUMMARY: path.join(temp, 'summary'),
      NUMBER: '7',
    }
    const job = () => spawnSync('sh', ['-ec', script], { cwd: folder, env, encoding: 'utf8' })

    git('switch', '-qc', 'change')
    commit()
    expect(job()).toMatchObject({ status: 1, stderr: expect.stringMatching(/stale|out of date/) })
    await yref('build')
    commit()
    git('switch', '-q', '-')
    git('merge', '--no-ff', '-m', 'Merge', 'change')
    expect(job().status).toBe(0)
    for (const name of ['summary', 'comment-7'])
      expect(fs.readFileSync(path.join(temp, name), 'utf8')).toMatch(/@@ port @@\n- 1 .*\n\+ 2 /)
  }, 60_000)

  test('the hook lets a commit through only with its outputs', async () => {
    const { yref, git, commit } = await edited()
    git('config', 'core.hooksPath', EXAMPLES)
    expect(commit).toThrow(/stale|out of date/)
    await yref('build')
    expect(() => git('commit', '-m', 'Change')).toThrow('not staged')
    commit()
    expect(String(git('show', 'HEAD:out/app.json'))).toContain('2')
  }, 60_000)
})
