import type { Answer, Question } from './messages.js'

const PATIENCE_MS = 3000

/** Puts questions to the worker, one at a time. A worker that takes too long is replaced. */
export class Runner {
  #worker: Promise<Worker> | undefined
  #last: Promise<unknown> = Promise.resolve()

  /** `isStale` is asked when the question's turn comes. One that is stale by then gets no answer. */
  ask(question: Question, isStale: () => boolean): Promise<Answer | undefined> {
    const answer = this.#last.then(() =>
      isStale() ? undefined : this.#send(question).catch((error: unknown) => this.#giveUp(error)),
    )
    this.#last = answer
    return answer
  }

  async #send(question: Question): Promise<Answer> {
    // The worker says when it is ready, so that a slow network does not count as a slow load.
    const worker = await (this.#worker ??= start())
    worker.postMessage(question)
    return hear(worker, PATIENCE_MS)
  }

  #giveUp(error: unknown): Answer {
    void this.#worker?.then(
      (worker) => worker.terminate(),
      () => undefined,
    )
    this.#worker = undefined
    const message = error instanceof Error ? error.message : String(error)
    return { faults: [{ severity: 'error', message }] }
  }
}

async function start(): Promise<Worker> {
  const worker = new Worker('worker.js')
  await hear(worker)
  return worker
}

function hear(worker: Worker, patience?: number): Promise<Answer> {
  let timer: ReturnType<typeof setTimeout> | undefined
  return new Promise<Answer>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data)
    worker.onerror = (event) => {
      event.preventDefault()
      reject(new Error('the load could not be run'))
    }
    if (patience)
      timer = setTimeout(
        () => reject(new Error(`the load was stopped after ${patience / 1000} seconds`)),
        patience,
      )
  }).finally(() => clearTimeout(timer))
}
