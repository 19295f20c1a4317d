import { quote } from '../errors/wording.js'
import { HandlerCall } from '../handle/handler-call.js'
import type { Host } from '../handle/host.js'
import { invoke } from '../handle/invoke.js'
import type { Plugin } from '../plugin/plugin.js'
import type { Task } from '../run/task.js'
import type { Source } from '../source/source.js'
import { OMIT, type Node, type Outcome } from '../tree/nodes.js'
import { Finisher } from './finisher.js'

/** Gives a finished document to a plugin's `document` hook. What the hook resolves is finished too. */
export function* runDocumentHook(
  host: Host,
  plugin: Plugin,
  entry: Source,
  document: Node,
): Task<Outcome> {
  const resolver = new Finisher(host, document)
  const call = new HandlerCall({ ...host, resolver }, entry, `the plugin ${quote(plugin.name)}`)
  call.inputs.push(document)
  try {
    const result = yield* invoke(call, (ctx) => plugin.document?.(document, ctx))
    const outcome = result === undefined ? document : call.converter().convert(result)
    return outcome === OMIT ? OMIT : yield* resolver.resolve(outcome)
  } catch (error) {
    throw host.trace.claim(error, call.blamed)
  }
}
