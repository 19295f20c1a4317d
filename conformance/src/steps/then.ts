import assert from 'node:assert/strict'
import { parseDocuments, type Fault, type Outcome } from './outcome.js'
import { readStepText, type Definition, type Words } from './definition.js'

/** The steps that assert. */
export const thens: readonly Definition<Outcome>[] = [
  [
    /^the result shall be: ?(.*)$/s,
    (outcome, [rest], step) => expectDocuments(outcome, parseDocuments(readStepText(rest, step))),
  ],
  [
    /^the output shall be: ?(.*)$/s,
    ({ output }, [rest], step) => assert.equal(output.trim(), readStepText(rest, step).trim()),
  ],
  [/^the return code shall be (\d+)$/, (outcome, [code]) => expectStatus(outcome, Number(code))],
  [
    /^the error shall be "([^"]+)"(?: at "(.+)")?$/,
    (outcome, words) => {
      if (!fits(requireError(outcome), words)) fail(`the error ${nameOf(words)}`, outcome)
    },
  ],
  [
    /^the (message|help) shall contain "(.+)"$/,
    (outcome, [part, text]) => {
      const { message, help } = requireError(outcome)
      if (!(part === 'help' ? help : message)?.includes(text)) {
        fail(`the ${part} to contain "${text}"`, outcome)
      }
    },
  ],
  [
    /^the chain shall be "(.*)"$/,
    (outcome, [places]) => {
      if (requireError(outcome).chain.join(', ') !== places) fail(`the chain "${places}"`, outcome)
    },
  ],
  [
    /^no diagnostic shall show "(.+)"$/,
    (outcome, [text]) => {
      if (outcome.diagnostics === '') fail('an error or a warning', outcome)
      if (outcome.diagnostics.includes(text)) fail(`no mention of "${text}"`, outcome)
    },
  ],
  [
    /^there shall be a warning "([^"]+)"(?: at "(.+)")?$/,
    (outcome, words) => {
      expectStatus(outcome, 0)
      if (!outcome.warnings.some((warning) => fits(warning, words))) {
        fail(`the warning ${nameOf(words)}`, outcome)
      }
    },
  ],
  [
    /^there shall be no warnings$/,
    (outcome) => {
      expectStatus(outcome, 0)
      if (outcome.diagnostics !== '') fail('no warnings', outcome)
    },
  ],
]

/** Asserts a success that gave these documents. The order of keys does not count. */
export function expectDocuments(outcome: Outcome, documents: readonly unknown[]): void {
  expectStatus(outcome, 0)
  assert.deepEqual(outcome.documents(), documents)
}

/** Asserts the exit code. */
export function expectStatus(outcome: Outcome, status: number): void {
  if (outcome.status !== status) fail(`the return code ${status}`, outcome)
}

function requireError(outcome: Outcome): Fault {
  if (outcome.status !== 1 || !outcome.error) fail('an error', outcome)
  return outcome.error
}

function fits(fault: Fault, [code, place]: Words): boolean {
  return fault.code === code && (place === '' || fault.place === place)
}

function nameOf([code, place]: Words): string {
  return place === '' ? code : `${code} at ${place}`
}

function fail(wanted: string, { status, output, diagnostics }: Outcome): never {
  const shown = output.includes(diagnostics) ? output : `${output}\n${diagnostics}`
  assert.fail(`expected ${wanted}, but got the return code ${status} and:\n${shown.trim()}`)
}
