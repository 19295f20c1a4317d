import { formatDiagnostic, YrefError, type Diagnostic, type Location } from '@yref/core'
import { pathFrom, type Fault, type Outcome } from '../steps/outcome.js'

/** What a call of the library made. */
export type Product = Pick<Outcome, 'output' | 'documents'>

/** Makes an outcome of a call of the library. Whatever is not a `YrefError` is a crash, and rejects. */
export async function capture(
  folder: string,
  call: (warn: (warning: Diagnostic) => void) => Product | Promise<Product>,
): Promise<Outcome> {
  const warned: Diagnostic[] = []
  let product: Product = { output: '', documents: () => [] }
  let error: YrefError | undefined
  try {
    product = await call((warning) => warned.push(warning))
  } catch (thrown) {
    if (!(thrown instanceof YrefError)) throw thrown
    error = thrown
  }
  return {
    ...product,
    status: error ? 1 : 0,
    diagnostics: [...warned, ...(error ? [error] : [])]
      .map((each) => formatDiagnostic(each))
      .join('\n'),
    error: error && toFault(error, folder),
    warnings: warned.map((warning) => toFault(warning, folder)),
  }
}

function toFault({ code, message, location, chain, help }: Diagnostic, folder: string): Fault {
  const formatPlace = ({ path, line, column }: Location): string =>
    `${pathFrom(folder, path)}:${line}:${column}`
  return {
    code,
    message,
    help,
    place: location && formatPlace(location),
    chain: chain.map((reference) => formatPlace(reference.location)),
  }
}
