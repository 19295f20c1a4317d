import { YrefError } from '@yref/core'
import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
} from 'vscode-languageserver'

/** Answers one kind of request. */
export type Handler<Params, T> = (params: Params, token: CancellationToken) => Promise<T>

/**
 * Gives a wrapper for handlers, with the errors that the protocol asks for: after `shutdown`, as soon as
 * a request is cancelled, and for one that fails.
 */
export function guardRequests(
  connection: Connection,
): <Params, T>(handler: Handler<Params, T>) => Handler<Params, T> {
  let isShutDown = false
  connection.onShutdown(() => void (isShutDown = true))
  return (handler) => (params, token) =>
    new Promise((resolve, reject) => {
      const cancel = (): void =>
        reject(new ResponseError(LSPErrorCodes.RequestCancelled, 'the request was cancelled'))
      if (isShutDown)
        return reject(new ResponseError(ErrorCodes.InvalidRequest, 'the server has been shut down'))
      if (token.isCancellationRequested) return cancel()
      token.onCancellationRequested(cancel)
      handler(params, token).then(resolve, (error: Error) =>
        reject(
          error instanceof YrefError
            ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
            : error,
        ),
      )
    })
}
