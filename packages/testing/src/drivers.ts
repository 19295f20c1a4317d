import { toYaml, type LoaderOptions, type Reader } from '@yref/core'
import { fastReader } from '@yref/fast-reader'
import { preset as homeAssistant, include } from '@yref/include'
import { io, preset as yamlIo } from '@yref/io'
import { openapi } from '@yref/openapi'
import { overlay } from '@yref/overlay'
import { reference, preset as yamlReference } from '@yref/reference'
import { Loader, xref, preset as yamlplus } from '@yref/xref'
import { expect } from 'vitest'
import { capture } from '../../../conformance/src/run/capture.js'
import { commandDriver } from '../../../conformance/src/run/command.js'
import { adjust, libraryDriver, type Mode } from '../../../conformance/src/run/library.js'
import { parseDocuments, type Driver } from '../../../conformance/src/steps/outcome.js'
import type { Action, Setup } from '../../../conformance/src/steps/setup.js'
import { run } from './run.js'

/** Both readers, by name. */
export const readers = [
  { name: 'yaml', reader: 'yaml' },
  { name: 'fast reader', reader: fastReader },
] as const

/** Every way to call the library: each mode under each reader. */
export const libraries = readers.flatMap(({ name, reader }) =>
  (['sync', 'async'] as const).map((mode) => ({
    name: `${mode}, ${name}`,
    driver: library(mode, reader),
  })),
)

/** The built commands. Whatever a scenario says, a failure of theirs must be a clean one. */
export const commands = commandDriver(async (command, args, { folder, env, stdin }) => {
  const execution = await run(folder, [command, ...args], { env, stdin })
  const { status, stdout, stderr } = execution
  expect(stderr).not.toMatch(/^\s+at .+:\d+:\d+\)?$/m)
  if (status !== 0) {
    expect({ status, stdout }, stderr).toEqual({ status: 1, stdout: '' })
    expect(stderr).not.toBe('')
  }
  return execution
})

function library(mode: Mode, reader: Reader | 'yaml'): Driver {
  const load = libraryDriver(mode, (setup, action) => ({ ...optionsFor(setup, action), reader }))
  return (setup, action, folder) =>
    action.command === 'yamlplus-flatten'
      ? flatten(setup, folder, mode, reader)
      : load(setup, action, folder)
}

function optionsFor({ preset, root, ...setup }: Setup, { command }: Action): LoaderOptions {
  if (preset === 'reference' || command === 'yaml-reference-cli') return yamlReference()
  if (preset === 'yamlplus') return yamlplus({ root })
  if (preset === 'yaml-io') return yamlIo()
  if (preset === 'home-assistant') return homeAssistant()
  if (preset !== undefined) throw new Error(`unknown preset "${preset}"`)
  const overlays = (setup.unknownTags ?? 'error') === 'error' ? [overlay(setup.overlay)] : []
  const refs = setup.refs ? [openapi({ refs: setup.refs })] : []
  return { plugins: [reference(), xref({ root }), io(), include(), ...overlays, ...refs] }
}

/** What `yamlplus-flatten` does, with yamlplus's `Loader`. Its async twin is the decoder. */
function flatten(setup: Setup, folder: string, mode: Mode, reader: Reader | 'yaml') {
  return capture(folder, async (onWarning) => {
    const loader = new Loader('.', adjust({ reader, onWarning }, setup, folder))
    for (const { flag, path } of setup.register) {
      if (flag === '-f') loader.registerFile(path)
      else if (flag === '-d') loader.registerDirectory(path)
      else loader.registerRecursively(path)
    }
    if (mode === 'sync') {
      const output = toYaml(loader.resolve(setup.entry).documents)
      return { output, documents: () => parseDocuments(output) }
    }
    const documents: unknown[] = []
    for await (const document of loader.decoder(setup.input ?? '')) documents.push(document)
    return { output: '', documents: () => documents }
  })
}
