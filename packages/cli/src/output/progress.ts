import type { Progress } from '@yref/project'

/** Work that ends sooner needs no display. */
const PATIENCE_MS = 400
const REDRAW_MS = 80
const WIDTH = 20
const CLEAR = '\r\x1b[K'

/** Runs some work, with a bar on the terminal once it has taken a while. The bar is gone afterwards. */
export async function withProgress<T>(
  verb: string,
  work: (progress: Progress) => Promise<T>,
): Promise<T> {
  let next = performance.now() + PATIENCE_MS
  let isShown = false
  const progress: Progress = (done, total) => {
    if (
      performance.now() < next ||
      done === total ||
      !process.stderr.isTTY ||
      process.env.TERM === 'dumb'
    )
      return
    next = performance.now() + REDRAW_MS
    isShown = true
    const bar = '█'.repeat((WIDTH * done) / total).padEnd(WIDTH, '░')
    process.stderr.write(`${CLEAR}${verb} ${bar} ${done}/${total}`)
  }
  try {
    return await work(progress)
  } finally {
    if (isShown) process.stderr.write(CLEAR)
  }
}
