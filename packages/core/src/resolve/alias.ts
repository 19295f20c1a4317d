import type { Details } from '../errors/diagnostic.js'
import { YrefError } from '../errors/error.js'
import type { GuessBudget } from '../errors/guesses.js'
import { locate } from '../errors/locate.js'
import { guessOrList, LENIENT, quote, USE_LENIENT } from '../errors/wording.js'
import { HandlerCall } from '../handle/handler-call.js'
import type { Host } from '../handle/host.js'
import { invoke } from '../handle/invoke.js'
import type { Plugin } from '../plugin/plugin.js'
import type { Task } from '../run/task.js'
import type { SourceAlias } from '../source/source.js'
import { carry } from '../tree/construct.js'
import { makeHop } from '../tree/hops.js'
import { OMIT, type Outcome } from '../tree/nodes.js'

/** Resolves an alias: by its document's own anchor, or else by the first plugin that answers. */
export function* resolveAlias(
  host: Host,
  plugins: readonly Plugin[],
  alias: SourceAlias,
): Task<Outcome> {
  host.trace.follow(alias)
  const target = alias.anchor?.node
  if (target) {
    const outcome = yield* host.resolver.resolve(target)
    return outcome === OMIT ? OMIT : carry(host.uses.add(makeHop(alias, outcome)))
  }

  let refusal: YrefError | undefined
  for (const plugin of plugins) {
    const { alias: answer } = plugin
    if (!answer) continue
    const call = new HandlerCall(host, alias, `the plugin ${quote(plugin.name)}`)
    try {
      const result = yield* invoke(call, (ctx) => answer.call(plugin, alias.name, ctx))
      if (result !== undefined) return call.finish(alias, result)
    } catch (error) {
      const isPass = error instanceof YrefError && error.code === 'anchor-not-found'
      if (!isPass || host.trace.hasClaimed(error)) throw error
      refusal ??= error
    }
  }
  throw (
    refusal ??
    new YrefError(
      'anchor-not-found',
      `no anchor ${quote(alias.name)} comes before this alias`,
      explainMissingAnchor(alias, host.trace.guesses),
    )
  )
}

function explainMissingAnchor(
  { name, source, offset }: SourceAlias,
  guesses: GuessBudget,
): Details {
  const { anchors } = source
  const elsewhere = anchors.get(name)
  if (elsewhere) {
    const { line } = locate(elsewhere)
    const help =
      elsewhere.offset > offset
        ? `it is defined later, on line ${line}; an anchor must come first, in the same document`
        : `it is defined on line ${line}, in another document; anchors end with their document`
    return { help }
  }
  if (name.endsWith(':'))
    return {
      help: `put a space between an alias and the colon after it, or ${USE_LENIENT}`,
      options: LENIENT,
    }
  if (anchors.size === 0)
    return {
      help: 'an alias sees only the anchors of its own document; quote text that starts with "*"',
    }
  return guesses.allows(anchors.size) ? guessOrList(name, [...anchors.keys()], 'anchors') : {}
}
