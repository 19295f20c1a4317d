import { expect, test } from 'vitest'
import { onDisk } from '@yref/testing/files'
import { run } from '@yref/testing/run'

test.each([
  ['a: [\n1\n]\nb: "x"#c', [], '--lenient'],
  ['!include ../other.yaml', [], '--allow .'],
  ['!include /configs/a.yaml', [], '--mount /configs=DIR'],
  ['!env HOME', [], '--env HOME'],
  ['!Ref a', [], '--keep-tags cloudformation'],
  ['!reference [a]', [], '--keep-tags gitlab'],
  ['!other a', [], "--keep-tags '!other'"],
  ['[1, 2, 3]', ['--max-total-nodes', '2'], '--max-total-nodes'],
  ['[1, 2, 3]', ['--max-total-bytes', '2'], '--max-total-bytes'],
])('the help for %j with %j offers %s', async (text, flags, offered) => {
  const folder = onDisk({ 'sub/app.yaml': text, 'other.yaml': '1' })
  const { stderr } = await run(folder, ['yref', 'sub/app.yaml', ...flags])
  expect(/help: .*/.exec(stderr)[0]).toContain(offered)
})
