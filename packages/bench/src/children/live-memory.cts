// Preloaded under --expose-gc. It answers each message with the megabytes that are still in use.
process.on('message', () => {
  globalThis.gc?.()
  const { heapUsed, external } = process.memoryUsage()
  process.send?.((heapUsed + external) / 1e6)
})
