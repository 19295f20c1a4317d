import { setFlagsFromString } from 'node:v8'

/** Most of what a load makes is kept, so a young heap that grows only adds some 30 MB. */
const SMALL_YOUNG_HEAP = '--semi-space-growth-factor=1 --no-parallel-scavenge'
/** In a short run, optimising early and inlining deeply take more time than they save. */
const PATIENT_COMPILER = '--interrupt-budget=200000 --max-inlined-bytecode-size-cumulative=100'

/** Only for the V8 of Node 20, 22 and 24, since V8 complains of a flag that it has dropped. */
const FLAGS = new Map([
  ['11.3', `${SMALL_YOUNG_HEAP} ${PATIENT_COMPILER}`],
  ['12.4', SMALL_YOUNG_HEAP],
  ['13.6', SMALL_YOUNG_HEAP],
])

/** Suits V8 to a command. A library must not do this, since the process is not its own. */
export function tuneV8(): void {
  // Bun and Deno name a V8 too, but Bun has none, and throws.
  if ('bun' in process.versions || 'deno' in process.versions) return
  const flags = FLAGS.get(process.versions.v8.split('.', 2).join('.'))
  if (flags) setFlagsFromString(flags)
}
