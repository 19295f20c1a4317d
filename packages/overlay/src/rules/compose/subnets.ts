// In `ipam.config`, Compose keeps only the subnets that the later file lists.
import { spellField, toNode, YrefError, type Node } from '@yref/core'
import { ListDraft, listDraftItems, type Draft } from '../../layers/draft.js'
import { setsEveryKey } from './forms.js'
import { mayBeEqual } from './variables.js'
import { findInDraft } from '../identities.js'
import type { Adapter } from '../rule.js'

/** Leaves beneath a layer's subnets only the one that it names again, whose other fields live on. */
export const withListedSubnets: Adapter = (under, over) => {
  const old = listDraftItems(under) ?? []
  const last = old.at(-1)
  if (!last || over.kind !== 'sequence' || over.items.length === 0) return [under, over]
  // A `!remove` or an `!override` among the items says itself what is to become of those beneath.
  if (over.items.some((item) => item.kind !== 'mapping')) return [under, over]

  const subnet = readSubnet(last)
  const position = over.items.findIndex((item) => readSubnet(item) === subnet)
  if (old.length > 1 && (position < 0 || over.items.length > 1))
    throw refuse(over, 'Compose mixes up the fields of several subnets when a later file has any')
  if (position >= 0) {
    const list = new ListDraft(over, over.items.slice(0, position))
    list.items.push(last)
    return [list, toNode(over.items.slice(position), over)]
  }
  const doubtful = over.items.find(
    (item) => mayBeEqual(readSubnet(item), subnet) && !setsEveryKey(item, last),
  )
  if (doubtful) throw refuse(doubtful, 'a variable decides whether this is the subnet beneath it')
  return [new ListDraft(over), over]
}

function readSubnet(item: Draft): string {
  return spellField(findInDraft(item, ['subnet'])) ?? ''
}

function refuse(at: Node, message: string): YrefError {
  return new YrefError('bad-merge', message, {
    at,
    help: 'write "config: !override", and list each subnet in full',
  })
}
