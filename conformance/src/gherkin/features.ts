import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, sep } from 'node:path'
import { AstBuilder, compile, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin'
import { readExceptions, type Exception } from './exceptions.js'

/** One step, with the placeholders of an outline filled in. */
export interface Step {
  /** The words after the keyword. */
  readonly text: string
  /** The doc string under it. */
  readonly docString?: string
  /** The cells of the table under it, row by row. */
  readonly rows?: readonly (readonly string[])[]
}

/** A scenario, or one example of an outline. */
export interface Scenario {
  /** Its file, from the folder of features, with `/` between folders. */
  readonly file: string
  /** The line of its title, or of its example. */
  readonly line: number
  /** Its title. */
  readonly name: string
  /** Its steps, after those of the background. */
  readonly steps: readonly Step[]
  /** What to expect in place of what its steps say. */
  readonly exception?: Exception
}

/** Reads every scenario beneath a folder. Finding none is an error, so no run passes by accident. */
export function readFeatures(folder: string): Scenario[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`cannot find the folder "${folder}"`)
  }
  const scenarios = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.feature'))
    .map((path) => path.replaceAll(sep, '/'))
    .sort()
    .flatMap((file) => readScenarios(file, readFileSync(join(folder, file), 'utf8')))
  if (scenarios.length === 0) throw new Error(`there is no scenario in "${folder}"`)

  const formatPlace = ({ file, line }: Scenario): string => `${file}:${line}`
  const exceptions = readExceptions(folder, new Set(scenarios.map(formatPlace)))
  return scenarios.map((each) => ({ ...each, exception: exceptions.get(formatPlace(each)) }))
}

function readScenarios(file: string, text: string): Scenario[] {
  return compilePickles(file, text).map(({ name, location, steps }) => ({
    file,
    line: location?.line ?? 0,
    name,
    steps: steps.map(({ text, argument }) => ({
      text,
      docString: argument?.docString?.content,
      rows: argument?.dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value)),
    })),
  }))
}

function compilePickles(file: string, text: string): ReturnType<typeof compile> {
  let count = 0
  const newId = (): string => String(count++)
  try {
    const parser = new Parser(new AstBuilder(newId), new GherkinClassicTokenMatcher())
    return compile(parser.parse(text), file, newId)
  } catch (cause) {
    throw new Error(`${file} is not valid Gherkin: ${String(cause)}`, { cause })
  }
}
