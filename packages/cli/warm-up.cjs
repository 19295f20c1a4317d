// node warm-up.cjs COMMAND ARGS…: runs a command once, and keeps the bytecode of all that it used.
const fs = require('node:fs')
const v8 = require('node:v8')
const { bytecodeFile, run } = require('./bin/launch.cjs')

// V8 refuses bytecode that was made under other flags than those that it starts with.
v8.setFlagsFromString = () => undefined

const [name] = process.argv.splice(2, 1)
const script = run(name)
process.on('exit', () => fs.writeFileSync(bytecodeFile(name), script.createCachedData()))
