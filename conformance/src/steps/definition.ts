import type { Step } from '../gherkin/features.js'

/** The groups of a step's pattern. One that did not match is empty. */
export type Words = readonly [first: string, second: string]

/** The wording of a step, and what it does to its subject. */
export type Definition<Subject, Result = unknown> = readonly [
  pattern: RegExp,
  run: (subject: Subject, words: Words, step: Step) => Result,
]

/** Binds a step to the first definition that matches it, if one does. */
export function bind<Subject, Result>(
  step: Step,
  definitions: readonly Definition<Subject, Result>[],
): ((subject: Subject) => Result) | undefined {
  for (const [pattern, run] of definitions) {
    const match = pattern.exec(step.text)
    if (match) return (subject) => run(subject, [match[1] ?? '', match[2] ?? ''], step)
  }
  return undefined
}

/** The text of a step that ends in a colon: its doc string, or else the rest of its line. */
export function readStepText(rest: string, { text, docString }: Step): string {
  if (docString !== undefined && rest === '') return docString
  if (docString === undefined && rest !== '') return rest
  throw new Error(`this step needs either a doc string or text after its colon: ${text}`)
}
