import { MappingDraft, type Draft } from '../layers/draft.js'

/** A mapping in the form whose pairs can be looked up and changed. Anything else has none. */
export function openMapping(draft: Draft | undefined): MappingDraft | undefined {
  if (draft?.kind === 'mapping') return MappingDraft.open(draft)
  return draft?.kind === 'open mapping' ? draft : undefined
}
