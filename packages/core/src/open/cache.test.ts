import { expect, test, vi } from 'vitest'
import { createLoader, memoryFs, toValue } from '@yref/core'

function outcomeOf(loader) {
  const { documents, errors } = loader.checkSync('app.yaml')
  return errors[0]?.code ?? toValue(documents[0])
}

test.each([
  [{ lenient: true }, "'a'# note", 'syntax', 'a'],
  [{ scalars: '1.1' }, 'on', 'on', true],
  [{ implyFinalNewline: false }, '|\n a', 'a\n', 'a'],
  [{ quirks: { decodeBinary: true } }, '!!binary aGk=', 'aGk=', 'hi'],
  [{ limits: { fileNodes: 2 } }, '[1, 2, 3]', [1, 2, 3], 'limit-exceeded'],
])('a loader with %j shares no file with one without', (options, text, without, expected) => {
  const fs = memoryFs({ 'app.yaml': text })
  const sharing = (first, second) => {
    const owner = createLoader({ ...first, fs, cache: true })
    const guest = createLoader({ ...second, fs, cache: owner })
    return [owner, guest, owner].map(outcomeOf)
  }
  expect(sharing({}, options)).toEqual([without, expected, without])
  expect(sharing(options, {})).toEqual([expected, without, expected])
})

test('a file is read once for each way to read it, whatever the other options', () => {
  const fs = memoryFs({ 'app.yaml': 'on' })
  const read = vi.spyOn(fs, 'read')
  const cache = createLoader({ fs, cache: true })
  const ways = [{}, { lenient: true }, { scalars: '1.1' }]
  const outcomes = [...ways, ...ways.map((way) => ({ ...way, unknownTags: 'keep' }))].map((way) =>
    outcomeOf(createLoader({ ...way, fs, cache })),
  )
  expect(outcomes).toEqual(['on', 'on', true, 'on', 'on', true])
  expect(read).toHaveBeenCalledTimes(3)
})
