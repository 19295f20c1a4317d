// Kustomize writes a patch's value in the style of the one beneath it, so `8` over `"2"` is `"8"`.
import { yaml12, type Context, type Node } from '@yref/core'
import type { Draft, DraftEntry } from '../layers/draft.js'

/** A patch's value, as text if it is a number or a boolean that lands between quotes. */
export function keepQuotes(value: Node, under: DraftEntry | undefined, ctx: Context): Node {
  if (!under || value.kind !== 'scalar' || typeof value.value === 'string') return value
  // The style of the first value lasts through every patch.
  const first = under.earlier?.[0]?.lost ?? under.draft
  return isQuoted(first) ? ctx.amend(value, value.text) : value
}

function isQuoted(draft: Draft): boolean {
  if (draft.kind !== 'scalar' || typeof draft.value !== 'string') return false
  if (draft.style) return draft.style !== 'plain'
  // Text that a tag has made counts as quoted if it cannot be written bare.
  return typeof yaml12(draft.text) !== 'string'
}
