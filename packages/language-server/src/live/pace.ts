import { setImmediate as nextTurn } from 'node:timers/promises'

const LONGEST_STRETCH_MS = 8

/** Makes a function to await between the steps of long work. Now and then it lets other work in. */
export function pacer(): () => Promise<void> {
  let since = performance.now()
  return async () => {
    if (performance.now() - since < LONGEST_STRETCH_MS) return
    await nextTurn()
    since = performance.now()
  }
}
