// Starting Node takes far longer than most commands do. So this evaluates a built command afresh in
// the test's own process, as bin/launch.cjs does, with stand-ins for what belongs to a process.
import { EventEmitter } from 'node:events'
import fs from 'node:fs'
import Module, { createRequire } from 'node:module'
import path from 'node:path'
import { Readable, Writable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import vm from 'node:vm'
import { isMainThread } from 'node:worker_threads'

const DIST = new URL('../../cli/dist/', import.meta.url)
const require = createRequire(DIST)
const compiled = new Map()
let isBusy = false

/** A process has one working directory, and only its main thread may change it. */
export const canRunInProcess = () => isMainThread && !isBusy

/** Runs a command to its end. It gives `undefined` if the command asked for a user's module. */
export async function runInProcess(cwd: string, [name, ...args]: string[], { stdin, env }) {
  const before = { cwd: process.cwd(), env: process.env }
  process.chdir(cwd)
  process.env = Object.fromEntries(Object.entries(env).filter(([, value]) => value !== undefined))
  isBusy = true
  try {
    return await evaluate(name, args, stdin)
  } finally {
    isBusy = false
    process.env = before.env
    process.chdir(before.cwd)
  }
}

async function evaluate(name, args, stdin) {
  const stdout = new Output()
  const stderr = new Output()
  const events = new EventEmitter()
  const ownProcess = overriding(process, {
    argv: [process.execPath, name, ...args],
    stdin: Readable.from([Buffer.from(stdin)]),
    stdout,
    stderr,
    on: events.on.bind(events),
    once: events.once.bind(events),
    off: events.off.bind(events),
    listenerCount: events.listenerCount.bind(events),
    exit: (status) => events.emit('exit', status),
  })
  const writeSync = (descriptor, ...rest) =>
    descriptor === 1 ? stdout.writeSync(...rest) : fs.writeSync(descriptor, ...rest)
  const builtIns = {
    'node:process': ownProcess,
    'node:fs': { ...fs, writeSync },
    // Flags and module hooks would outlast the command.
    'node:v8': { setFlagsFromString: () => undefined },
    'node:module': { ...Module, register: () => undefined, registerHooks: () => undefined },
  }

  let needsProcess = false
  async function importModule(url) {
    if (url.startsWith('node:') || url.startsWith(DIST.href)) return import(url)
    // It would stay in the cache of modules, and could do anything to the process.
    needsProcess = true
    throw new Error('this module needs a process of its own')
  }

  const status = await new Promise((exit) => {
    events.once('exit', exit)
    const ownRequire = (id) => builtIns[id] ?? require(id)
    compile(name)(ownRequire, path.resolve(fileURLToPath(DIST)), importModule, ownProcess)
  })
  return needsProcess ? undefined : { stdout: stdout.text, stderr: stderr.text, status }
}

function compile(name) {
  if (!compiled.has(name)) {
    const filename = fileURLToPath(new URL(`${name}.cjs`, DIST))
    const code = fs.readFileSync(filename, 'latin1')
    const parameters = ['require', '__dirname', 'importModule', 'process']
    compiled.set(name, vm.compileFunction(code, parameters, { filename }))
  }
  return compiled.get(name)
}

/** An object that is like `original`, but for some properties. */
function overriding(original, properties) {
  return new Proxy(original, {
    get: (_, key) => (Object.hasOwn(properties, key) ? properties[key] : original[key]),
  })
}

/** Keeps what is written to it. */
class Output extends Writable {
  #chunks = []

  get text() {
    return Buffer.concat(this.#chunks).toString()
  }

  writeSync(bytes, offset = 0) {
    this.#chunks.push(bytes.subarray(offset))
    return bytes.length - offset
  }

  _write(bytes, _encoding, done) {
    this.writeSync(bytes)
    done()
  }
}
