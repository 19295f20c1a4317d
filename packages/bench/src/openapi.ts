import { execFileSync } from 'node:child_process'
import { realpathSync } from 'node:fs'
import { join } from 'node:path'
import { inTurn, measure } from './measure.js'
import { bin, cost, times, verdict, type Bench } from './table.js'

const ENTRY = 'specification/DigitalOcean-public.v2.yaml'

/** `--refs bundle` beside the `redocly` in `YREF_ORACLES`, on DigitalOcean's description. The tests compare the two bundles. */
export function* openapi({ runs, write }: Bench): Iterable<string[]> {
  const { YREF_ORACLES: oracles, YREF_SUITES: suites } = process.env
  if (oracles === undefined || suites === undefined) {
    yield ['This needs YREF_ORACLES and YREF_SUITES.']
    return
  }
  const top = write({})
  execFileSync('tar', ['xf', join(suites, '../corpora/digitalocean.tar.gz'), '-C', top])
  const folder = join(top, 'digitalocean')
  Object.assign(process.env, { REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' })

  yield ['flags', 'redocly bundle', 'yref --refs bundle', 'faster by', 'memory', 'required', 'aim']
  for (const flags of [[], ['--keep-layout']]) {
    const [peer, own] = inTurn(
      runs,
      () => measure(folder, [realpathSync(join(oracles, 'redocly')), 'bundle', ENTRY]),
      () => measure(folder, [bin('yref'), ENTRY, '--refs', 'bundle', ...flags]),
    )
    const ratio = peer.seconds / own.seconds
    yield [
      flags.join(' '),
      cost(peer),
      cost(own),
      times(peer.seconds, own.seconds),
      `${((100 * own.megabytes) / peer.megabytes).toFixed(0)}%`,
      verdict(ratio >= 1.5 && own.megabytes < peer.megabytes, '1.5× in less memory'),
      verdict(ratio >= 3, '3×'),
    ]
  }
}
