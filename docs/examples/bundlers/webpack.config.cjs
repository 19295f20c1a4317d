const { default: yref } = require('@yref/unplugin/webpack')

module.exports = {
  mode: 'production',
  entry: './main.js',
  plugins: [yref()],
}
