import fs from 'node:fs'
import { check, set } from '@yref/project'
import { expect, test } from 'vitest'
import { writeJournal } from './journal.js'
import { project } from '@yref/testing/project'

/** An extraction that was killed when it had written some of its files. */
function cutShort(written) {
  const made = project({ 'app.yaml': 'a: 1\nb: 1', ...written })
  const change = (name, before, after) => ({
    path: made.at(name),
    before: before && Buffer.from(before),
    after: Buffer.from(after),
  })
  writeJournal(fs.realpathSync(made.at('.')), {
    moves: [],
    changes: [
      change('app.yaml', 'a: 1\nb: 1', 'a: !include p/a.yaml\nb: !include p/b.yaml'),
      change('p/a.yaml', undefined, '1\n'),
      change('p/b.yaml', undefined, '1\n'),
    ],
  })
  return made
}

test('the next edit takes back the new files of one that was cut short', async () => {
  const { workspace, all, at } = cutShort({
    'app.yaml': 'a: !include p/a.yaml\nb: !include p/b.yaml',
    'p/a.yaml': '1\n',
  })
  const { warnings } = await set(workspace, 'app.yaml', 'b', '2')
  expect(warnings.map(({ code }) => code)).toEqual(['unfinished-edit'])
  expect([all(), fs.existsSync(at('p'))]).toEqual([{ 'app.yaml': 'a: 1\nb: 2' }, false])
})

test('it removes no new file that has been edited since', async () => {
  const { workspace, all } = cutShort({ 'p/a.yaml': 'mine' })
  await expect(set(workspace, 'app.yaml', 'b', '2')).rejects.toMatchObject({
    code: 'unfinished-edit',
  })
  expect(all()['p/a.yaml']).toBe('mine')
})

test('check and a dry run tell of it, and leave it', async () => {
  const { workspace, all } = cutShort({})
  const before = all()
  const { diagnostics } = await check(workspace, ['app.yaml'])
  const { warnings } = await set(workspace, 'app.yaml', 'b', '2', { dryRun: true })
  expect([...diagnostics, ...warnings].map(({ code }) => code)).toEqual([
    'unfinished-edit',
    'unfinished-edit',
  ])
  expect(all()).toEqual(before)
})

// Only root can give a file away.
test.skipIf(process.getuid?.() !== 0)(
  "another user's record stays, and stops an edit",
  async () => {
    const { workspace, all, at } = cutShort({})
    fs.chownSync(at('.yref-journal'), 12345, 12345)
    const before = all()
    await expect(set(workspace, 'app.yaml', 'b', '2')).rejects.toMatchObject({
      code: 'unfinished-edit',
    })
    expect(all()).toEqual(before)
  },
)
