import { childAt, YrefError, type Node } from '@yref/core'
import type { Draft } from '../../layers/draft.js'
import { refusePending } from '../../pending.js'
import { setsEveryKey } from './forms.js'
import { mayBeEqual } from './variables.js'
import { findInDraft } from '../identities.js'

/** Whether a layer's `logging` has another driver than that beneath it. One driver's options mean nothing to another. */
export function hasOtherDriver(under: Draft, over: Node): boolean {
  const old = findInDraft(under, ['driver'])
  const next = findInDraft(over, ['driver'])
  if (old && next)
    for (const driver of [old, next]) refusePending(driver, 'a driver that meets another')
  if (old?.kind !== 'scalar' || next?.kind !== 'scalar' || old.value === next.value) return false
  if (!mayBeEqual(old.text, next.text)) return true
  const options =
    under.kind === 'open mapping'
      ? under.pairs.get('options')?.draft
      : findInDraft(under, ['options'])
  if (!options || setsEveryKey(childAt(over, 'options'), options)) return true
  throw new YrefError(
    'bad-merge',
    'a variable decides whether the options beneath this driver stay',
    {
      at: next,
      help: 'write "logging: !override", with all the options that are to count',
    },
  )
}
