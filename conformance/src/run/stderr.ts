import { pathFrom, type Fault } from '../steps/outcome.js'

/** Reads back the diagnostics of one severity that a yref command printed. */
export function parseFaults(
  stderr: string,
  severity: 'error' | 'warning',
  folder: string,
): Fault[] {
  const formatPlace = ([, path = '', position = '']: RegExpMatchArray): string =>
    pathFrom(folder, path) + position

  return stderr.split(/^(?=(?:error|warning)\[)/m).flatMap((block) => {
    const [title = '', second = ''] = block.split('\n')
    const [, kind, code = '', message = ''] = /^(\w+)\[(.+?)\]: (.*)/.exec(title) ?? []
    if (kind !== severity) return []
    const place = /^ {2}(?!help: )(.+)(:\d+:\d+)$/.exec(second)
    return {
      code,
      message,
      place: place ? formatPlace(place) : undefined,
      chain: Array.from(block.matchAll(/^ {2}reached from (.+?)(:\d+:\d+) \(/gm), formatPlace),
      help: /^ {2}help: (.*)/m.exec(block)?.[1],
    }
  })
}
