import { expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'

test.each([
  ['chekc app.yaml', 2, /no command "chekc"\n.*did you mean: yref check app.yaml\n/],
  ['tag', 1, /did you mean: yref tags\n/],
  ['--format json check app.yaml', 2, /write: yref check --format json app.yaml\n/],
  ['--allow . --schema s check app.yaml', 2, /--schema must come after the command/],
  ['app.yaml --keep-tags cloudformaton', 2, /did you mean "cloudformation"/],
  ['app.yaml --allow nope', 0, /^warning\[folder-not-found\]: "nope"[^\n]*\n[^\n]*\n$/],
  ['app.yaml --root nope', 0, /^warning\[folder-not-found\]: "nope"[^\n]*\n[^\n]*\n$/],
  ['app.yaml -o out.toml', 0, /^warning\[unknown-format\]/],
  ['app.yaml -o out.toml --format yaml', 0, /^$/],
  ['app.yaml', 0, /^$/],
  ['app.yaml --format json', 0, /^warning\[leading-zero\]/],
  ['envs/a.yaml', 1, /\(--allow lib\)/],
  ['envs/b.yaml', 1, /\(--allow envs\/link.yaml\)/],
  ['tags.yaml --keep-tags gitlab,!A --keep-tags !B*', 0, /^$/],
])('yref %s', async (line, status, stderr) => {
  const folder = onDisk({
    'app.yaml': 'mode: 0644',
    'tags.yaml': '[!reference [a, b], !A 1, !Bee 2]',
    'lib/x.yaml': '1',
    'envs/a.yaml': '!reference ../lib/x.yaml',
    'envs/b.yaml': '!reference link.yaml',
    'envs/link.yaml': { link: '../lib/x.yaml' },
  })
  expect(await run(folder, ['yref', ...line.split(' ')])).toMatchObject({
    status,
    stderr: expect.stringMatching(stderr),
  })
})
