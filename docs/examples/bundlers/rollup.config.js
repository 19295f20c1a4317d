import yref from '@yref/unplugin/rollup'

export default {
  input: 'main.js',
  output: { file: 'dist/main.js' },
  plugins: [yref()],
}
