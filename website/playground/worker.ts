import { evaluate, type Evaluation } from './load/evaluate.js'
import { findOrigin } from './load/find-origin.js'
import type { Answer, Question } from './load/messages.js'

let last: Evaluation | undefined

function answer(question: Question): Answer {
  if ('offset' in question) return { origin: last && findOrigin(last, question.offset) }
  last = evaluate(question.project)
  return { text: last.text, faults: last.faults }
}

addEventListener('message', ({ data }: MessageEvent<Question>) => postMessage(answer(data)))
postMessage({})
