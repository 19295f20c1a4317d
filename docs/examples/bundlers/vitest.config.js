import yref from '@yref/unplugin/vite'
import { configDefaults } from 'vitest/config'

export default {
  plugins: [yref()],
  test: { forceRerunTriggers: [...configDefaults.forceRerunTriggers, '**/config/**'] },
}
