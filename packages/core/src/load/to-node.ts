import { YrefError } from '../errors/error.js'
import { ResultConverter } from '../handle/result.js'
import type { Result } from '../plugin/result.js'
import { defaultLimits } from '../run/limits.js'
import { SourceFile } from '../source/source-file.js'
import type { Place } from '../source/source.js'
import { Budget } from '../track/budget.js'
import { OMIT, type Node } from '../tree/nodes.js'

/**
 * Makes a node of plain data, for `toYaml`, `toJson` and `validate`. It is the inverse of `toValue`.
 *
 * @param value - What a tag's handler could return.
 * @param at - Where a fault in it is to be reported. The default is in no file.
 */
export function toNode(value: Exclude<Result, typeof OMIT>, at?: Place): Node {
  const name = { path: '<value>', folder: '', firstLine: 1, secret: false }
  const place = at ?? { source: new SourceFile(name, ''), offset: 0 }
  const node = new ResultConverter(place, 'the caller', new Budget(defaultLimits), false).convert(
    value,
  )
  if (node === OMIT) throw new YrefError('bad-result', 'OMIT is no value')
  return node
}
