import yref from '@yref/unplugin/vite'

export default {
  plugins: [yref()],
}
