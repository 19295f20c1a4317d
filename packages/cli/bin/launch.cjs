// Compiling a command takes longer than a small run does, so the build keeps V8's bytecode for it.
// That fits only the Node that built it. Under any other, the command is compiled at each start.
const fs = require('node:fs')
const { createRequire } = require('node:module')
const path = require('node:path')
const vm = require('node:vm')

const dist = path.join(path.dirname(module.filename), '../dist')
const bytecodeFile = (name) => path.join(dist, `${name}.${process.version}-${process.arch}.bin`)

/** Runs a bundle with this bytecode, if any, and gives its script. */
function run(name, cachedData) {
  const filename = path.join(dist, `${name}.cjs`)
  // A script has no module loader, so this file imports on its behalf. The bundles are ASCII.
  const code = fs.readFileSync(filename, 'latin1')
  const script = new vm.Script(`(function(require,__dirname,importModule){${code}\n})`, {
    filename,
    cachedData,
  })
  script.runInThisContext()(createRequire(filename), dist, (url) => import(url))
  return script
}

/** Starts one of the commands. */
function launch(name) {
  const file = bytecodeFile(name)
  run(name, fs.existsSync(file) ? fs.readFileSync(file) : undefined)
}

module.exports = { bytecodeFile, launch, run }
