import type { Task } from '../run/task.js'
import type { SourceTagged } from '../source/source.js'
import { placeOfUse } from '../tree/hops.js'
import type { Outcome, ScalarNode } from '../tree/nodes.js'
import { deliver } from './delivery.js'
import { HandlerCall } from './handler-call.js'
import type { Host } from './host.js'

/** Runs a handler for a scalar under a tag that is written nowhere, so that all which knows tags knows it too. */
export function* followScalar(
  host: Host,
  label: string,
  scalar: ScalarNode,
  start: (call: HandlerCall) => unknown,
): Task<Outcome> {
  const { trace } = host
  // A variable from the command line is in no file.
  const { source, offset } = scalar.source.folder === '' ? placeOfUse(scalar) : scalar
  const by: SourceTagged = { kind: 'tagged', tag: label, content: scalar, source, offset }
  const call = new HandlerCall(host, by, `the handler of ${label}`)
  try {
    trace.enter(by)
    trace.follow(by)
    call.receive(scalar)
    return call.finish(by, yield* deliver(call, () => start(call)))
  } catch (error) {
    throw trace.claim(error, by)
  } finally {
    trace.leave()
  }
}
