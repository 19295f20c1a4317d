import { shortPath } from '#platform'
import { YrefError } from '../errors/error.js'
import type { GuessBudget } from '../errors/guesses.js'
import { guessOrList, quote } from '../errors/wording.js'
import type { Source, SourceDocument, SourceNode } from '../source/source.js'

/** Finds an anchor from outside its file, or says which anchors there are. */
export function findAnchor(
  scope: Source | SourceDocument,
  name: string,
  guesses: GuessBudget,
): SourceNode {
  const node = scope.anchors.get(name)
  if (node) return node
  const source = 'root' in scope ? scope.root.source : scope
  const index =
    'root' in scope && source.documents.length > 1 ? source.documents.indexOf(scope) : -1
  const where = `${index < 0 ? '' : `document ${index + 1} of `}${quote(shortPath(source.path))}`
  const mayGuess = !source.secret && guesses.allows(scope.anchors.size)
  const guess = mayGuess
    ? guessOrList(name, [...scope.anchors.keys()], 'anchors')
    : { subject: name }
  throw new YrefError('anchor-not-found', `${where} has no anchor ${quote(name)}`, guess)
}
