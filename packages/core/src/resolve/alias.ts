import { YrefError } from '../errors/error.js'
import { locate } from '../errors/locate.js'
import { hintAmong, quote, USE_LENIENT } from '../errors/wording.js'
import type { Load } from '../load/load.js'
import type { Task } from '../task.js'
import { hop } from '../tree/hops.js'
import { carry } from '../tree/make.js'
import { OMIT, type Outcome } from '../tree/nodes.js'
import type { SourceAlias } from '../tree/source-nodes.js'
import { HandlerCall } from './handler-call.js'

/** Resolves an alias: by its document's own anchor, or else by the first plugin that answers. */
export function* resolveAlias(load: Load, alias: SourceAlias): Task<Outcome> {
  load.trace.follow(alias)
  const target = alias.anchor?.node
  if (target) {
    const outcome = yield* load.resolver.resolve(target)
    return outcome === OMIT ? OMIT : carry(hop(alias, outcome))
  }

  let refusal: YrefError | undefined
  for (const plugin of load.settings.plugins) {
    const { alias: answer } = plugin
    if (!answer) continue
    const call = new HandlerCall(load, alias, `the plugin ${quote(plugin.name)}`)
    try {
      const result = yield* call.run((ctx) => answer.call(plugin, alias.name, ctx))
      if (result !== undefined) return call.finish(alias, result)
    } catch (error) {
      const isPass = error instanceof YrefError && error.code === 'anchor-not-found'
      if (!isPass || load.trace.hasClaimed(error)) throw error
      refusal ??= error
    }
  }
  throw (
    refusal ??
    new YrefError('anchor-not-found', `no anchor ${quote(alias.name)} comes before this alias`, {
      help: helpFor(alias),
    })
  )
}

function helpFor({ name, source, offset }: SourceAlias): string {
  const { anchors } = source
  const elsewhere = anchors.get(name)
  if (elsewhere) {
    const { line } = locate(elsewhere)
    return elsewhere.offset > offset
      ? `it is defined later, on line ${line}; an anchor must come first, in the same document`
      : `it is defined on line ${line}, in another document; anchors end with their document`
  }
  if (name.endsWith(':'))
    return `put a space between an alias and the colon after it, or ${USE_LENIENT}`
  if (anchors.size === 0)
    return 'an alias sees only the anchors of its own document; quote text that starts with "*"'
  return hintAmong(name, [...anchors.keys()], 'anchors')
}
