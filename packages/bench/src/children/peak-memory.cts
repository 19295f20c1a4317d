// Loaded into every timed process, to report its peak memory in KiB on descriptor 3.
const fs = process.getBuiltinModule('node:fs')

process.on('exit', () => {
  // On Linux `maxRSS` starts from that of the parent.
  const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : ''
  fs.writeSync(3, /VmHWM:\s*(\d+)/.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS))
})
