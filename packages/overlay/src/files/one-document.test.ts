import { describe, expect, test } from 'vitest'
import { overlay } from '@yref/overlay'
import { mixedLoader } from '@yref/testing/dialects'
import { errorOf } from '@yref/testing/files'

describe.each(['!include', '!use', '!optional'])('%s', (tag) => {
  const load = (part) =>
    mixedLoader({ 'a.yaml': `${tag} p.yaml`, 'p.yaml': part }, { plugins: [overlay()] }).loadSync(
      'a.yaml',
    )

  test.each(['x: 1\n---\n', 'x: 1\n---\n# off\n---\n'])('takes %j for one document', (part) => {
    expect(load(part)).toEqual({ x: 1 })
  })

  test.each(['x: 1\n---\nnull\n', '---\n---\nx: 1\n'])('takes %j for several', (part) => {
    expect(errorOf(() => load(part)).code).toBe('multiple-documents')
  })
})
