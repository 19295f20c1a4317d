import { toJson, toYaml, YrefError } from '@yref/core'
import type { ChangeSide, Comparison } from '@yref/project'

/** Writes one list of all the changes, each on a line. Numbers are exact. */
export function diffAsJson(comparisons: readonly Comparison[]): string {
  const rows = comparisons.flatMap(({ target, entry, changes }) =>
    changes.map(({ document, path, selector, kind, before, after }) => {
      const head = JSON.stringify({ target, entry, document, path, selector, kind }).slice(0, -1)
      return `  ${head}${writeSide('before', before)}${writeSide('after', after)}}`
    }),
  )
  return rows.length === 0 ? '[]\n' : `[\n${rows.join(',\n')}\n]\n`
}

function writeSide(name: string, side: ChangeSide | undefined): string {
  return side ? `,"${name}":{${writeValue(side)},"location":${JSON.stringify(side.location)}}` : ''
}

/** What JSON cannot hold, such as `.inf`, is given as YAML text and marked so. */
function writeValue({ value }: ChangeSide): string {
  try {
    return `"value":${toJson(value, { indent: 0 })}`
  } catch (error) {
    if (!(error instanceof YrefError) || !['non-finite-number', 'bad-key'].includes(error.code))
      throw error
    return `"value":${JSON.stringify(toYaml([value]).replace(/\n$/, ''))},"yaml":true`
  }
}
