import { amendError, YrefError } from '../errors/error.js'
import { isNode } from '../tree/is-node.js'
import type { Node } from '../tree/nodes.js'
import { chainAlong, routeTo } from '../tree/routes.js'

/** Runs a writer. Writers keep no path as they go, so an error's chain is worked out only here. */
export function runWriter<T>(roots: readonly Node[], write: () => T): T {
  if (!roots.every(isNode)) {
    throw new YrefError('bad-option', 'a writer takes resolved nodes, not plain values', {
      help: 'pass one of the documents that loader.resolve() gives',
    })
  }
  try {
    return write()
  } catch (error) {
    if (error instanceof RangeError) {
      // Only raised limits get here: the stack and the length of a string have bounds of their own.
      const message = 'the result is too deep or too long for JavaScript to write'
      throw new YrefError('limit-exceeded', message, { at: roots[0], cause: error })
    }
    if (!(error instanceof YrefError) || !isNode(error.at)) throw error
    throw amendError(error, { chain: chainAlong(routeTo(roots, error.at) ?? []) })
  }
}
