import { relative, resolve, sep } from 'node:path'
import { createLoader } from '@yref/core'
import type { Action, Setup } from './setup.js'

/** An error or a warning. Places are `FILE:LINE:COLUMN`, from the scenario's folder. */
export interface Fault {
  /** Its code. */
  readonly code: string
  /** What it says is wrong. */
  readonly message: string
  /** Where it points. */
  readonly place?: string
  /** The places of the references that reached it, the nearest first. */
  readonly chain: readonly string[]
  /** The way out that it offers. */
  readonly help?: string
}

/** What came of an action, in one shape for the library and for a command. */
export interface Outcome {
  /** The exit code. The library gives 0 or 1. */
  readonly status: number
  /** The text that was written. For `yaml-reference-cli` it includes stderr, as upstream has it. */
  readonly output: string
  /** The errors and warnings, as a user sees them. */
  readonly diagnostics: string
  /** The first error. */
  readonly error?: Fault
  /** The warnings. */
  readonly warnings: readonly Fault[]
  /** The data of each document. A function, since not every output can be read as data. */
  readonly documents: () => unknown[]
}

/** Carries out an action on the files in a folder. */
export type Driver = (setup: Setup, action: Action, folder: string) => Promise<Outcome>

/** Reads YAML or JSON with no plugin. Unlike `JSON.parse`, it keeps big integers exact. */
export function parseDocuments(text: string): unknown[] {
  return createLoader().loadAllSync({ text })
}

/** Spells a path as a scenario does. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, resolve(folder, path)).replaceAll(sep, '/')
}
